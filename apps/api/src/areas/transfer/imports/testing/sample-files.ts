import { buffer } from "node:stream/consumers";
import { ZipFile } from "yazl";
import { dryRun, type DryRunRow, type RejectedRow } from "../dry-run.ts";
import { fileInMemory } from "../files/file-source.ts";
import type { Findings } from "../files/findings.ts";
import type { ImportOptions } from "../meaning/import-options.ts";
import { planImport } from "../meaning/plan-import.ts";

export interface Reading extends Findings {
  source: string | undefined;
  rows: DryRunRow[];
  rejected: RejectedRow[];
  /** By the part of each address before the @. */
  statuses: Record<string, string>;
}

/** What a dry run makes of a file. While there are questions, it has no rows. */
export async function read(
  content: string | Buffer,
  options: ImportOptions = {},
  name = "people.csv",
): Promise<Reading> {
  const plan = await planImport(fileInMemory(name, Buffer.from(content)), options);
  const { questions, warnings } = plan;
  const reading: Reading = {
    source: plan.tables[0]?.layout?.source,
    rows: [],
    rejected: [],
    statuses: {},
    questions,
    warnings,
  };
  if (questions.length > 0) return reading;
  const result = await dryRun(plan);
  for await (const row of result.rows()) {
    reading.rows.push(row);
    reading.statuses[row.email.replace(/@.*/, "")] = row.status;
  }
  for await (const row of result.rejected()) reading.rejected.push(row);
  return { ...reading, warnings: result.warnings };
}

export function lines(...all: string[]): string {
  return `${all.join("\n")}\n`;
}

export function zipOf(files: Record<string, string | Buffer>): Promise<Buffer> {
  const zip = new ZipFile();
  for (const [name, content] of Object.entries(files)) zip.addBuffer(Buffer.from(content), name);
  zip.end();
  return buffer(zip.outputStream);
}

type Cell = string | number | boolean | null | { xml: string };

/** A workbook as Excel writes it. Style 1 is a date, and style 2 a five-digit code. */
export function workbookOf(sheets: Record<string, Cell[][]>): Promise<Buffer> {
  const strings: string[] = [];
  function cellXml(cell: Cell, reference: string): string {
    if (cell === null) return "";
    if (typeof cell === "object") return `<c r="${reference}" ${cell.xml}</c>`;
    if (typeof cell === "string")
      return `<c r="${reference}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
    return `<c r="${reference}"${typeof cell === "boolean" ? ' t="b"' : ""}><v>${Number(cell)}</v></c>`;
  }
  const rowXml = (cells: Cell[], index: number): string =>
    `<row r="${index + 1}">${cells.map((cell, at) => cellXml(cell, `${"ABCDEFGH"[at]}${index + 1}`)).join("")}</row>`;
  const each = (xml: (name: string, index: number) => string): string =>
    Object.keys(sheets).map(xml).join("");
  const worksheets = Object.values(sheets).map((rows, index): [string, string] => [
    `xl/worksheets/sheet${index}.xml`,
    `<worksheet><sheetData>${rows.map(rowXml).join("")}</sheetData></worksheet>`,
  ]);
  return zipOf({
    "xl/workbook.xml": `<workbook><sheets>${each((name, index) => `<sheet name="${name}" r:id="r${index}"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each((_, index) => `<Relationship Id="r${index}" Target="worksheets/sheet${index}.xml"/>`)}</Relationships>`,
    "xl/styles.xml":
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="00000"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>',
    "xl/sharedStrings.xml": `<sst>${strings.map((text) => `<si><t>${text.replaceAll("&", "&amp;")}</t></si>`).join("")}</sst>`,
    ...Object.fromEntries(worksheets),
  });
}
