import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { read, zipOf } from "../testing/sample-files.ts";
import { NO_RESULT } from "./table.ts";
import { mergedRanges } from "./workbook-merges.ts";

/** A cell that starts with `<` or `t=` is given as XML. */
function bookOf(
  rows: string[][],
  { merged = [] as string[], hidden = [] as number[], columns = "", settings = "" } = {},
): Promise<Buffer> {
  const cellXml = (cell: string): string => {
    if (cell === "" || cell.startsWith("<")) return `<c>${cell}</c>`;
    return cell.startsWith("t=")
      ? `<c ${cell}</c>`
      : `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
  };
  const data = rows.map(
    (cells, at) => `<row hidden="${hidden.includes(at + 1)}">${cells.map(cellXml).join("")}</row>`,
  );
  const merges = merged.map((range) => `<mergeCell ref="${range}"/>`);
  return zipOf({
    "xl/workbook.xml": `<workbook><sheets><sheet name="People" r:id="r1"/></sheets>${settings}</workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="r1" Target="sheet.xml"/></Relationships>`,
    "xl/sheet.xml": `<worksheet><cols>${columns}</cols><sheetData>${data.join("")}</sheetData><mergeCells>${merges.join("")}</mergeCells></worksheet>`,
  });
}

test("a merged status holds for everyone it covers, and for nobody below", async () => {
  const book = await bookOf(
    [
      ["Email", "Name", "Status"],
      ["a@example.com", "Ana", "Unsubscribed"],
      ["b@example.com"],
      ["c@example.com", "Cy", "Active"],
      ["d@example.com", "Di", "Bounced"],
      ["e@example.com"],
    ],
    { merged: ["C5:C9", "C2:C3"] },
  );
  expect((await read(book)).statuses).toEqual({
    a: "UNSUBSCRIBED",
    b: "UNSUBSCRIBED",
    c: "ACTIVE",
    d: "BOUNCED",
    e: "BOUNCED",
  });
});

test("a range merged sideways reaches the status column, and adds no columns", async () => {
  const book = await bookOf(
    [
      ["Email", "Note", "Status"],
      ["a@example.com", "Unsubscribed"],
      ["b@example.com"],
      ["c@example.com", "Paid", "Active"],
    ],
    { merged: ["B2:Z3"] },
  );
  const { rows, statuses } = await read(book);
  expect(statuses).toEqual({ a: "UNSUBSCRIBED", b: "UNSUBSCRIBED", c: "ACTIVE" });
  expect(rows[0].fields).toEqual({ note: "Unsubscribed" });
});

test.each(["Email", "Mailing list", "Ask office@example.com"])(
  "the title %j, merged across the top, is not the header",
  async (title) => {
    const book = await bookOf(
      [[title], [], ["Email", "Name", "Shoe"], ["a@example.com", "Ana", "Red"]],
      { merged: ["A1:C2"] },
    );
    expect(await read(book)).toMatchObject({
      rows: [{ email: "a@example.com", name: "Ana", fields: { shoe: "Red" } }],
      rejected: [],
    });
  },
);

test("merged ranges are found wherever the stream is cut, up to a limit", async () => {
  const xml = Buffer.from('<x:mergeCell ref="AA7:AB9"/><mergeCell ref="A1:B1"></mergeCell>');
  const cutAt = (at: number) => ({
    name: "sheet.xml",
    size: xml.length,
    open: () => Readable.from([xml.subarray(0, at), xml.subarray(at)]),
  });
  for (let at = 0; at < xml.length; at++) {
    expect(await mergedRanges(cutAt(at), 2)).toEqual([
      { top: 1, bottom: 1, left: 0, right: 1 },
      { top: 7, bottom: 9, left: 26, right: 27 },
    ]);
  }
  await expect(mergedRanges(cutAt(0), 1)).rejects.toThrow("merged ranges");
});

const withFormula = (cell: string, settings = ""): Promise<Buffer> =>
  bookOf(
    [
      ["Email", "Unsubscribed"],
      ["a@example.com", cell],
    ],
    { settings },
  );

test.each([
  ["<f>D2</f><v/>", ""],
  ['<f t="shared" si="0"/>', ""],
  ['t="str"><f>D2</f>', ""],
  ["<f>D2</f><v>0</v>", '<calcPr fullCalcOnLoad="1"/>'],
])("a formula with no saved result is asked about: %s", async (cell, settings) => {
  expect(await read(await withFormula(cell, settings))).toMatchObject({
    questions: [{ column: "Unsubscribed", value: NO_RESULT }],
    warnings: [expect.stringMatching(/column B, starting at B2\. Open .* save it/)],
  });
});

test.each([
  ['t="str"><f>D2</f><v></v>', "ACTIVE"],
  ["<f>D2</f><v>0</v>", "ACTIVE"],
  ['t="str"><f>D2</f><v>yes</v>', "UNSUBSCRIBED"],
])("a formula's saved result is read, even an empty one: %s", async (cell, status) => {
  expect(await read(await withFormula(cell))).toMatchObject({
    statuses: { a: status },
    warnings: [],
  });
});

test("hidden rows and columns are read, and each is warned of once", async () => {
  const book = await bookOf(
    [
      ["Email", "Status"],
      ["a@example.com", "Active"],
      ["b@example.com", "Unsubscribed"],
      ["c@example.com", "Active"],
      [],
    ],
    { hidden: [3, 4, 5], columns: '<col min="2" max="16384" hidden="1"/>' },
  );
  expect(await read(book)).toMatchObject({
    statuses: { a: "ACTIVE", b: "UNSUBSCRIBED", c: "ACTIVE" },
    warnings: [
      expect.stringContaining("2 hidden rows"),
      expect.stringContaining("hides column B."),
    ],
  });
});
