import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { lines, read, workbookOf, zipOf } from "../testing/sample-files.ts";
import { checkFileSize, LIMITS } from "./limits.ts";

const PEOPLE = [
  { email: "renee@example.com", name: "Renée Müller" },
  { email: "jose@example.org", name: "Peña, José" },
];

describe("text", () => {
  test("a file reads the same in any encoding, separator, line end and decoration", async () => {
    const saving = fc.record({
      encoding: fc.constantFrom("utf8", "utf16le", "utf16be", "windows-1252", "macintosh", "cp850"),
      addBOM: fc.boolean(),
      delimiter: fc.constantFrom(",", ";", "\t", "|"),
      record_delimiter: fc.constantFrom("\n", "\r\n", "\r"),
      quoted: fc.boolean(),
      eof: fc.boolean(),
      title: fc.constantFrom([], [["Subscribers"]], [["Spring course", "2026"], [""]]),
      header: fc.constantFrom([], [["email", "name"]], [[" E-MAIL ADDRESS ", "Full Name"]]),
      gap: fc.constantFrom([], [[""]], [["", ""]]),
      isReversed: fc.boolean(),
    });
    await fc.assert(
      fc.asyncProperty(
        saving,
        async ({ encoding, addBOM, title, header, gap, isReversed, ...dialect }) => {
          const table = [...header, ...PEOPLE.flatMap((person) => [Object.values(person), ...gap])];
          const rows = table.map((cells) => (isReversed ? cells.toReversed() : cells));
          const text = stringify([...(header.length > 0 ? title : []), ...rows], dialect);
          expect(await read(iconv.encode(text, encoding, { addBOM }))).toMatchObject({
            rows: PEOPLE,
            rejected: [],
          });
        },
      ),
      { seed: 4, numRuns: 300 },
    );
  });

  test.each([
    ["windows-1250", "Jiří Dvořák", "Michał Wąs"],
    ["windows-1251", "Иван Петров", "Ольга Смирнова"],
    ["koi8-r", "Иван Петров", "Ольга Смирнова"],
    ["windows-1253", "Νίκος Παπάς", "Ελένη Δήμου"],
    ["windows-1254", "Ayşe Yılmaz", "Çağrı Öz"],
    ["shift_jis", "山田 太郎", "さくら"],
    ["gb18030", "王伟", "李娜"],
    ["euc-kr", "김민준", "이서연"],
  ])(
    "%s is read rightly, or asked about with the right answer on offer",
    async (encoding, ...names) => {
      const file = iconv.encode(
        lines("email,name", ...names.map((name, at) => `p${at}@example.com,${name}`)),
        encoding,
      );
      const { questions, rows } = await read(file);
      if (questions.length > 0)
        expect(questions[0].choices.map(({ value }) => value)).toContain(encoding);
      else expect(rows.map(({ name }) => name)).toEqual(names);
      expect((await read(file, { encoding })).rows.map(({ name }) => name)).toEqual(names);
    },
  );

  test("the only accent may be on the last line of a long file", async () => {
    const plain = Array.from({ length: 9000 }, (_, at) => `p${at}@example.com,Plain`);
    for (const encoding of ["utf8", "windows-1252"]) {
      const { rows } = await read(
        iconv.encode(lines("email,name", ...plain, "z@example.com,Zoë"), encoding),
      );
      expect(rows.at(-1).name).toBe("Zoë");
    }
  });

  test.each([
    'Renée Müller <renee@example.com>\n"Peña, José" <jose@example.org>',
    'Renée Müller <renee@example.com>, "Peña, José" <jose@example.org>,',
    "Renée Müller <renee@example.com>; Peña, José <jose@example.org>",
    "sep=;\r\nemail;name\r\n mailto:Renee@Example.com ;Renée Müller\r\n<jose@example.org>;Peña, José",
    "Renée Müller ＜ｒｅｎｅｅ＠ｅｘａｍｐｌｅ．ｃｏｍ＞\nPeña, José <jose@example.org>",
  ])("pasted text: %j", async (text) => {
    expect(await read(text)).toMatchObject({ rows: PEOPLE, rejected: [] });
  });

  test("bare addresses may be pasted with commas, spaces or line ends between them", async () => {
    const { statuses } = await read("a@example.com, b@example.com\nc@example.com d@example.com");
    expect(Object.keys(statuses)).toEqual(["a", "b", "c", "d"]);
  });

  test("a name may stand before its address with only a space between", async () => {
    const text = lines(
      "Name Email",
      "Ana Lima ana@example.com",
      "",
      "Ben Okafor - ben@example.com",
      "Cy cy@example.com",
      "Di Wu <di@example.com>",
      "ed fox@example.com",
    );
    expect(await read(text)).toMatchObject({
      rows: [
        { email: "ana@example.com", name: "Ana Lima" },
        { email: "ben@example.com", name: "Ben Okafor" },
        { email: "cy@example.com", name: "Cy" },
        { email: "di@example.com", name: "Di Wu" },
      ],
      rejected: [{ line: 7 }],
    });
  });

  test("a status or a stray space before an address is not taken for a name", async () => {
    const marked = await read(lines("Active a@example.com", "Unsubscribed b@example.com"));
    expect(marked.statuses).toEqual({ a: "ACTIVE", b: "UNSUBSCRIBED" });
    const mistyped = await read(lines("a@example.com", "b@example.com", "Cy Young@example.com"));
    expect(mistyped.rejected).toMatchObject([{ line: 3 }]);
  });

  test("rejected rows are numbered as an editor numbers them", async () => {
    const text =
      'email,note\r\n\r\na@example.com,"two\r\nlines"\r\nnot one,x\r\nb@example.com.,x\r\nc@example.com,x,y\r\n';
    expect((await read(text)).rejected).toEqual([
      { line: 5, reason: expect.stringContaining("spaces") },
      { line: 6, reason: expect.stringContaining("end with a dot") },
      { line: 7, reason: expect.stringContaining("more cells") },
    ]);
  });
});

describe("workbooks and zips", () => {
  test("a workbook gives its dates, codes and flags as they show, from every sheet of people", async () => {
    const book = await workbookOf({
      Notes: [["Kept by the office"]],
      People: [
        ["Spring course"],
        [],
        ["Email", "Name", "Joined", "Zip", "Unsubscribed"],
        [
          "a@example.com",
          {
            xml: 't="inlineStr"><is><r><t>Ana </t></r><r><t>&amp; Co</t></r><rPh><t>x</t></rPh></is>',
          },
          { xml: 's="1"><v>45720.5</v>' },
          { xml: 's="2"><v>2134</v>' },
          false,
        ],
        ["b@example.com", null, null, null, true],
        ["nobody"],
      ],
      Bounced: [["Email"], ["c@example.com"]],
    });
    for (const file of [book, await zipOf({ "book.xlsx": book })]) {
      const { rows, statuses, rejected } = await read(file, {}, "book.xlsx");
      expect(rows[0]).toMatchObject({
        name: "Ana & Co",
        subscribedAt: "2025-03-04T12:00:00Z",
        fields: { zip: "02134" },
      });
      expect(statuses).toEqual({ a: "ACTIVE", b: "UNSUBSCRIBED", c: "BOUNCED" });
      expect(rejected).toMatchObject([{ line: 6, file: "book.xlsx/People" }]);
    }
  });

  test("a zip's system files and pictures are passed over", async () => {
    const zip = await zipOf({
      "__MACOSX/._a.csv": "\0\0",
      "logo.png": "\0",
      "x/a.csv": "a@example.com",
    });
    expect((await read(zip)).statuses).toEqual({ a: "ACTIVE" });
  });
});

describe("refusals name their cause", () => {
  const row = (cells) => lines("email,name", cells);
  test.each([
    ["is empty", ""],
    ["no rows", "email,name\n"],
    ["No column of email addresses", "name,city\nAna,Lima\n"],
    ["old Excel file", Buffer.from("d0cf11e0a1b11ae1", "hex")],
    ["not text", Buffer.alloc(100, 1)],
    ["not a table", '[{"email":"a@example.com"}]'],
    ["near line 2 is never closed", row('a@example.com,"Ana\nb@example.com,Ben')],
    ["on line 2 is not closed", row('a@example.com,"Ana\nb@example.com,Ben\nc@example.com,Cy"')],
    [
      "mixes UTF-8",
      Buffer.concat([
        Buffer.from(row("a@example.com,José")),
        Buffer.from("b@example.com,Renée", "latin1"),
      ]),
    ],
    ["more than 500 columns", row(`a@example.com${",x".repeat(500)}`)],
    ["longer than 2 MB", row(`a@example.com,${"x".repeat(LIMITS.rowBytes + 100)}`)],
  ])("%s", async (cause, content) => {
    await expect(read(content)).rejects.toThrow(cause);
  });

  test("a zip that is cut short, altered, nested or too large unpacked", async () => {
    const zip = await zipOf({ "a.csv": row("a@example.com,Ana") });
    const withDirectoryField = (offset, value) => {
      const copy = Buffer.from(zip);
      copy.writeUInt32LE(value, zip.indexOf("PK\x01\x02") + offset);
      return copy;
    };
    await expect(read(zip.subarray(0, 60))).rejects.toThrow("damaged");
    await expect(read(withDirectoryField(16, 1))).rejects.toThrow("damaged");
    await expect(read(withDirectoryField(24, 5))).rejects.toThrow("damaged");
    await expect(read(withDirectoryField(24, 3e9))).rejects.toThrow("unpacks to more than 2 GB");
    await expect(read(await zipOf({ "a.csv": "a@example.com", "left.zip": zip }))).rejects.toThrow(
      "left.zip",
    );
    expect(() => checkFileSize(LIMITS.fileBytes + 1)).toThrow("larger than 1 GB");
  });

  test("any bytes at all give rows or a refusal, never a fault", async () => {
    const pieces = fc.constantFrom(
      "email",
      "status",
      "a@example.com",
      ",",
      ";",
      '"',
      "\n",
      "\r",
      "\0",
      "é",
      "<",
      ">",
      " ",
      "{",
      "1/2/03",
    );
    const text = fc.array(pieces, { maxLength: 40 }).map((all) => all.join(""));
    await fc.assert(
      fc.asyncProperty(fc.oneof(text, fc.uint8Array()), async (content) => {
        const outcome = await read(content).catch((error) => error);
        expect(outcome.rows ?? outcome.userErrors, String(outcome.stack)).toBeDefined();
      }),
      { seed: 4, numRuns: 1000 },
    );
  });
});
