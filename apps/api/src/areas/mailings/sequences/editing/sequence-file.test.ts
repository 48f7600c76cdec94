import { expect, test } from "vitest";
import { recordStatements } from "../../../../testing/record-statements.ts";
import { startDripline } from "../../../../testing/start-dripline.ts";

function fileOf(count: number, last: object = {}): string {
  const followUps = Array.from({ length: count }, (_, at) => ({
    subject: `Lesson ${at + 1}`,
    body: "Hello",
    published: true,
    ...(at === count - 1 ? last : {}),
  }));
  const head = { format: "dripline-sequence", version: 1, name: `Course of ${count}` };
  return JSON.stringify({ ...head, trigger: "MANUAL", readerPace: false, followUps }, null, 2);
}

async function startImporting() {
  const { createList, mutate, attempt } = await startDripline();
  const { id: listId } = await createList();
  return {
    mutate,
    bring: (file: string, shape = "id") => mutate("sequenceImport", { listId, file }, shape),
    refusalOf: async (file: string) =>
      (await attempt("sequenceImport", { listId, file })).userErrors[0].message,
  };
}

test("a file with a byte-order mark, trailing commas and a comment is read", async () => {
  const { bring } = await startImporting();
  const edited = fileOf(2, { subject: "Commas, ] stay, }" }).replaceAll(
    "true\n",
    "true, // ok\r\n",
  );
  expect(await bring(`\uFEFF${edited}`, "followUps { subject position }")).toEqual({
    followUps: [
      { subject: "Lesson 1", position: 0 },
      { subject: "Commas, ] stay, }", position: 1 },
    ],
  });
});

test("a file that cannot be read is refused with the cause and its place", async () => {
  const { refusalOf } = await startImporting();
  const file = fileOf(1);
  const causes: [string, string][] = [
    [file.replace("1,", "1"), "line 4, column 3. A comma is missing"],
    [file.replace('"Hello"', "“Hello”"), "line 10, column 15. Use straight"],
    [file.replace("Hello", "Hel\nlo"), "line 10, column 15. The text is not closed"],
    [file.replace("Hello", "C:\\dir"), "Write a backslash"],
    [file.slice(0, -20), "ends too soon"],
    [file.replace('"Hello"', "[".repeat(100_000)), "nested too deeply"],
    [Buffer.from(`\uFEFF${file}`, "utf16le").toString(), "UTF-16"],
    [file.replace('"body"', '"delayunit": "HOURS", "body"'), "delayunit: Did you mean delayUnit?"],
    [file.replace('"name"', '"goaltag": "Paid", "name"'), "goaltag: Did you mean goalTag?"],
    ["email,name", "not a sequence"],
  ];
  for (const [text, cause] of causes) expect.soft(await refusalOf(text)).toContain(cause);
});

test.each([
  ["at most 1000 follow-ups", fileOf(1001)],
  ["Follow-up 1000, delay", fileOf(1000, { delay: 4000 })],
])("a file past a limit is refused before any work: %s", async (limit, file) => {
  const { refusalOf } = await startImporting();
  const statements = await recordStatements(async () => {
    expect(await refusalOf(file)).toContain(limit);
  });
  expect(statements.filter(({ text }) => /"(Sequence|FollowUp)"/.test(text))).toEqual([]);
});

test("importing and copying cost the same for each follow-up, however many there are", async () => {
  const { bring, mutate } = await startImporting();
  async function costOf(count: number) {
    const statements = await recordStatements(async () => {
      await mutate("sequenceDuplicate", { id: (await bring(fileOf(count))).id }, "id");
    });
    // Each of these reads or locks the whole sequence.
    const whole = statements.filter(({ text }) =>
      /(FROM|UPDATE) \S*"(Sequence|FollowUp)"/.test(text),
    );
    return { all: statements.length, whole: whole.length };
  }
  const [few, many] = [await costOf(3), await costOf(30)];
  expect(few.whole).toBeGreaterThan(0);
  expect(many.whole).toBe(few.whole);
  expect(many.all).toBeLessThan(few.all * 10);
});
