import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { lines, read, zipOf } from "../testing/sample-files.ts";

const column = (header, ...cells) =>
  lines(`email;${header}`, ...cells.map((cell, at) => `p${at}@example.com;${cell}`));
const statusesOf = async (...args) => Object.values((await read(...args)).statuses);

describe("columns", () => {
  test.each([
    "E-Mail-Adresse,Vorname,Name",
    "Courriel,Prénom,Nom",
    "CORREO ELECTRONICO,NOMBRE,APELLIDOS",
    "Endereço de e-mail,Nome,Sobrenome",
    "E-mailadres,Voornaam,Achternaam",
    "Adres e-mail,Imię,Nazwisko",
    "Электронная почта,Имя,Фамилия",
    "Where can we write?,first_name,lastName",
  ])("%s", async (header) => {
    const { rows, rejected } = await read(lines(header, "a@example.com,Ana,Lima"));
    expect([rows, rejected]).toMatchObject([[{ email: "a@example.com", name: "Ana Lima" }], []]);
  });

  test("other columns become fields, typed only where nothing is lost", async () => {
    const file = lines(
      "email;Score;Zip;Code;Price;Born;Paid;Empty;Город;Страна",
      "a@example.com;12.5;10115;007;1.234;25/12/1990;yes;;Омск;Россия",
    );
    expect((await read(file)).rows[0].fields).toEqual({
      ...{ score: 12.5, zip: "10115", code: "007", price: "1.234", born: "1990-12-25", paid: true },
      ...{ field: "Омск", field_2: "Россия" },
    });
  });

  test.each([
    ["1,234.5", "1,300"],
    ["1.234,5", "1.300"],
    ["1 234,5", "1 300"],
    ["1.2345E+03", "１３００"],
  ])("a column's other values settle what its numbers are: %s and %s", async (...cells) => {
    const { rows } = await read(column("score", ...cells));
    expect(rows.map(({ fields }) => fields.score)).toEqual([1234.5, 1300]);
  });

  test("the mapping can be changed, and a choice that matches no column is refused", async () => {
    const file = column("Cost;name", "1 234;Ana", "1,234;Ben");
    const columns = [
      { column: "cost", target: "FIELD", fieldKey: "price", fieldType: "NUMBER" },
      { column: "name", target: "IGNORE" },
    ];
    expect(await read(file, { columns })).toMatchObject({
      rows: [{ name: null, fields: { price: 1234 } }],
      rejected: [{ line: 3, reason: expect.stringContaining('"1,234"') }],
    });
    await expect(
      read(file, { columns: [{ column: "left", target: "UNSUBSCRIBED" }] }),
    ).rejects.toThrow('no column named "left"');
  });

  test.each([
    ["two columns of addresses", "Teacher,Student\na@example.com,b@example.com"],
    ["two unnamed columns of single words", "a@example.com,Ana,Lima"],
    ["an unnamed column of yes and no", "a@example.com,Ana Lima,no"],
    ["a flag that may be consent", column("Wants newsletter", "yes", "no")],
    ["opt-outs among other values", column("Stage", "lead", "unsubscribed")],
  ])("it asks about %s", async (_, file) => {
    expect((await read(file)).questions[0]).toMatchObject({ kind: "COLUMN" });
  });
});

describe("statuses", () => {
  test.each([
    ["Status", "Subscribed", "UNSUBSCRIBED"],
    ["Status", "", "opted out"],
    ["Zustand", "aktiv", "abgemeldet"],
    ["Subscribed", "TRUE", "FALSE"],
    ["Accepts Email Marketing", "yes", "no"],
    ["Opt-out", "", "x"],
    ["Unsubscribed", "0", "1"],
    ["Unsubscribed at", "NULL", "2024-01-31"],
  ])("under %s, %j is subscribed and %j is not", async (header, ...cells) => {
    expect(await statusesOf(column(header, ...cells))).toEqual(["ACTIVE", "UNSUBSCRIBED"]);
  });

  test("unknown and blank statuses are asked about, wherever in the file they are", async () => {
    const file = column("status", ...Array(3000).fill("active"), "Cold", "", "2");
    expect((await read(file)).questions.map(({ value }) => value)).toEqual(["cold", "", "2"]);
    const statuses = [
      { value: "cold", meaning: "ACTIVE" },
      { value: "", meaning: "PENDING" },
      { value: "2", meaning: "SKIP" },
    ];
    expect((await statusesOf(file, { statuses })).slice(3000)).toEqual(["ACTIVE", "PENDING"]);
  });

  test("a file's name marks its people when it is clear, and raises a question when it is not", async () => {
    const file = "a@example.com";
    expect(await statusesOf(file, {}, "Unsubscribed contacts 2026-01.csv")).toEqual([
      "UNSUBSCRIBED",
    ]);
    expect(await statusesOf(await zipOf({ "bounces/list.csv": file }))).toEqual(["BOUNCED"]);
    for (const name of ["without-unsubscribed.csv", "cleaned list.csv"]) {
      expect((await read(file, {}, name)).questions).toMatchObject([{ kind: "FILE_STATUS" }]);
      expect(await statusesOf(file, { files: [{ meaning: "ACTIVE" }] }, name)).toEqual(["ACTIVE"]);
    }
  });

  test("an opt-out is never rejected for its other cells", async () => {
    const file = column(
      "status;joined",
      "active;2024-01-31",
      "active;soon",
      "unsubscribed;soon",
      "x;unsubscribed;2024-01-31",
    );
    expect(await read(file)).toMatchObject({
      statuses: { p0: "ACTIVE", p2: "UNSUBSCRIBED", p3: "UNSUBSCRIBED" },
      rejected: [{ line: 3, reason: '"soon" under "joined" is not a date.' }],
    });
  });

  test("however an address is spelled, and in whatever order, its gravest status wins", async () => {
    const order = ["pending", "active", "unsubscribed", "bounced", "complained"];
    const spelling = fc.constantFrom(
      "jo@bücher.example",
      " JO@BÜCHER.example",
      "mailto:Jo@xn--bcher-kva.example",
      "Jo <jo@bücher.example>",
    );
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(spelling, fc.nat(4)), { minLength: 1 }), async (rows) => {
        const reading = await read(
          lines("email,status", ...rows.map(([email, rank]) => `${email},${order[rank]}`)),
        );
        const status = order[Math.max(...rows.map(([, rank]) => rank))].toUpperCase();
        expect(reading.rows).toMatchObject([{ email: "jo@xn--bcher-kva.example", status }]);
      }),
      { seed: 4 },
    );
  });
});

describe("dates", () => {
  const joined = async (cells, options) =>
    (await read(column("joined", ...cells), options)).rows.map((row) => row.subscribedAt);

  test.each([
    "2025-03-04",
    "2025/3/4",
    "20250304",
    "04.03.2025",
    "4 March 2025",
    "Mar 4, 2025",
    "04-Mar-25",
    "4. März 2025",
    "4 de marzo de 2025",
    "Tuesday, March 4th, 2025",
    "Tue, 04 Mar 2025 01:00:00 +0100",
    "2025年3月4日",
    "45720",
    "1741046400",
    "2025-03-03 7:00 PM EST",
  ])("%s", async (cell) => expect(await joined([cell])).toEqual(["2025-03-04T00:00:00Z"]));

  test("day or month first is taken from any row, or from the user, and never assumed", async () => {
    expect((await joined(["03/04/2025", "13/04/2025"]))[0]).toBe("2025-04-03T00:00:00Z");
    expect((await joined(["03/04/2025", "04/13/2025"]))[0]).toBe("2025-03-04T00:00:00Z");
    expect(await joined(["03/04/2025"], { dateOrder: "MONTH_FIRST" })).toEqual([
      "2025-03-04T00:00:00Z",
    ]);
    expect((await read(column("joined", "03/04/2025"))).questions[0].choices).toMatchObject([
      { label: "Day first: 03/04/2025 is 3 April 2025" },
      { label: "Month first: 03/04/2025 is 4 March 2025" },
    ]);
    for (const cells of [["03/04/2025"], ["13/04/2025", "04/13/2025"]]) {
      expect((await read(column("joined", ...cells))).questions).toMatchObject([
        { kind: "DATE_ORDER" },
      ]);
    }
  });

  test("times without a zone are in the zone that the user names", async () => {
    const cells = ["2025-07-01 12:00", "2025-07-01T12:00:00Z"];
    expect(await joined(cells, { timeZone: "Europe/Berlin" })).toEqual([
      "2025-07-01T10:00:00Z",
      "2025-07-01T12:00:00Z",
    ]);
  });
});
