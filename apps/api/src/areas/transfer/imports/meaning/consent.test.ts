import fc from "fast-check";
import { expect, test } from "vitest";
import { lines, read } from "../testing/sample-files.ts";

const file = (header, ...cells) =>
  lines(`email;${header}`, ...cells.map((cell, at) => `p${at}@example.com;${cell}`));
const askedAbout = async (...args) => (await read(...args)).questions.map(({ column }) => column);

const MIGHT_BE_CONSENT = [
  ["Darf angeschrieben werden (Rundbrief)", "ja", "nein"],
  ["Zgoda na newsletter", "tak", "nie"],
  ["Согласие на рассылку", "да", "нет"],
  ["뉴스레터 수신", "예", "아니오"],
  ["DND", "false", "true"],
  ["doNotEmailFlag", "0", "1"],
  ["May we contact you again?", "Gladly", "I'd rather you didn't"],
  ["Contact preferences", "Email", "Post"],
  ["Before you go", "Send me news and special offers", ""],
  ["Would you like to hear about future classes?", "Yes", "No"],
  ["Tell me about future classes", "Yes please", "No thanks"],
  ["Reply", "thanks", "STOP"],
  ["Abuse report", "0", "1"],
  ["Removed", "", "2025-03-01"],
  ["Left", "", "yes"],
  ["Result", "ok", "550 No such mailbox"],
  ["Settings", '{"newsletter":true}', '{"newsletter":false}'],
];

test.each(MIGHT_BE_CONSENT)(
  "%s is asked about, with or without a status beside it",
  async (name, ...cells) => {
    expect(await askedAbout(file(name, ...cells))).toEqual([name]);
    expect(
      await askedAbout(file(`Status;${name}`, ...cells.map((cell) => `active;${cell}`))),
    ).toEqual([name]);
    expect(await askedAbout(file(name, ...cells), { everyoneAgreed: true })).toEqual([]);
  },
);

test("no number of odd values switches the question off", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...MIGHT_BE_CONSENT.slice(0, 8)),
      fc.array(fc.stringMatching(/^[\w ]{0,12}$/), { maxLength: 8 }),
      async ([name, ...cells], odd) => {
        expect(await askedAbout(file(name, ...cells, ...odd))).toEqual([name]);
      },
    ),
    { seed: 16 },
  );
});

test.each([
  ["State", "TX", "OR"],
  ["Mailing State", "IN", "ME"],
  ["Deposit received", "Y", "N"],
  ["SMS consent", "yes", "no"],
  ["Photo permission", "yes", "no"],
  ["Booking", "confirmed", "cancelled"],
  ["Status", "Paid", "Refunded"],
  ["Marketing source", "Fair", "Friend"],
  ["Did you hear about us from a friend?", "yes", "no"],
  ["Left", "3", "12"],
  ["Emails opened", "0", "12"],
  ["Company", "Bounce Fitness", "Marketing Ltd"],
])("%s is no question, and the warning names it", async (name, ...cells) => {
  const { statuses, warnings } = await read(file(name, ...cells));
  expect(statuses).toEqual({ p0: "ACTIVE", p1: "ACTIVE" });
  expect(warnings.join()).toContain(`were passed over: "${name}".`);
});

test.each([
  [1, ["Unsubscribed contacts", "", "Email,Name", "p0@example.com,Ana"]],
  [1, ["Contact,,Unsubscribed", "Email,Name,Why", "p0@example.com,Ana,moved"]],
  [3, ["Email,Name", "p0@example.com,Ana", "Abgemeldet,Abgemeldet", "p1@example.com,Bo"]],
])("a heading on line %i that speaks of leaving is a question", async (line, rows) => {
  expect((await read(lines(...rows))).questions).toMatchObject([
    { kind: "FILE_STATUS", message: expect.stringContaining(`Line ${line} of`) },
  ]);
  const { statuses } = await read(lines(...rows), { files: [{ meaning: "UNSUBSCRIBED" }] });
  expect(statuses.p0).toBe("UNSUBSCRIBED");
});

test("of two columns, the stricter wins, and any reason for leaving means that they left", async () => {
  const columns = [
    { column: "OK to email", target: "SUBSCRIBED" },
    { column: "Opt-out reason", target: "UNSUBSCRIBED" },
  ];
  const rows = ["active;Y;", "active;N;", "unsubscribed;Y;", "active;Y;Too many emails"];
  const { statuses } = await read(file("Status;OK to email;Opt-out reason", ...rows), { columns });
  expect(Object.values(statuses)).toEqual(["ACTIVE", ...Array(3).fill("UNSUBSCRIBED")]);
});

test.each(["Notes", "Tags"])("a no among thousands of %s is pointed out", async (name) => {
  const cells = [
    ...Array.from({ length: 2000 }, (_, at) => `active;about ${at}`),
    "active;do not email",
  ];
  const { warnings } = await read(file(`Status;${name}`, ...cells));
  expect(warnings.join()).toContain(`"${name}" has "do not email"`);
});

test("a shop's columns give the name and the date, and stay fields", async () => {
  const { rows } = await read(
    file("Buyer first name;Buyer last name;Date;Total", "Ana;Lima;2025-03-14;9"),
  );
  expect(rows).toMatchObject([
    {
      name: "Ana Lima",
      subscribedAt: "2025-03-14T00:00:00Z",
      fields: { buyer_first_name: "Ana", date: "2025-03-14" },
    },
  ]);
  expect((await read(file("Date", "2025-03-14"))).rows[0].subscribedAt).toBeNull();
});
