import { quoted } from "./findings.ts";
import { LIMITS, unreadable } from "./limits.ts";
import { readXml, xmlSteps, type Attributes } from "./read-xml.ts";
import { isFilled, type Row, type Table } from "./table.ts";
import { numberWriter } from "./workbook-numbers.ts";
import { sharedStrings, textCollector } from "./workbook-text.ts";
import type { ZipEntry } from "./zip-entries.ts";

export function isWorkbook(entries: ZipEntry[]): boolean {
  return entries.some((entry) => entry.name === "xl/workbook.xml");
}

export async function workbookTables(name: string, entries: ZipEntry[]): Promise<Table[]> {
  const entryAt = (path: string): ZipEntry | undefined =>
    entries.find((entry) => entry.name.toLowerCase() === path.toLowerCase());
  const tooMany = (): Error => unreadable(`${quoted(name)} has more than ${LIMITS.tables} sheets.`);

  const sheets: Attributes[] = [];
  let countsFrom1904 = false;
  await readXml(entryAt("xl/workbook.xml"), {
    open(tag, attributes) {
      if (tag === "sheet" && sheets.push(attributes) > LIMITS.tables) throw tooMany();
      if (tag === "workbookPr") countsFrom1904 = /^(1|true)$/.test(attributes.date1904 ?? "");
    },
  });
  const parts = new Map<string | undefined, ZipEntry>();
  await readXml(entryAt("xl/_rels/workbook.xml.rels"), {
    open(_tag, { Id, Target = "" }) {
      const entry = entryAt(Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`);
      if (entry && parts.size < LIMITS.zipEntries) parts.set(Id, entry);
    },
  });
  const stringAt = await sharedStrings(entryAt("xl/sharedStrings.xml"));
  const writeNumber = await numberWriter(entryAt("xl/styles.xml"), countsFrom1904);

  function cellText({ t: type = "n", s: style }: Attributes, value: string): string {
    if (value === "") return "";
    if (type === "s") return stringAt(Number(value));
    if (type === "b") return value === "1" ? "TRUE" : "FALSE";
    return type === "n" ? writeNumber(value, Number(style ?? 0)) : value;
  }

  return sheets.map((sheet) => {
    const [, id] = Object.entries(sheet).find(([key]) => key.endsWith(":id")) ?? [];
    const entry = parts.get(id);
    if (!entry) throw unreadable(`${quoted(name)} is damaged: a sheet is missing.`);
    return {
      name: `${name}/${sheet.name}`,
      encoding: null,
      separator: null,
      isHidden: (sheet.state ?? "visible") !== "visible",
      rows: () => sheetRows(entry, cellText),
    };
  });
}

async function* sheetRows(
  entry: ZipEntry,
  cellText: (cell: Attributes, value: string) => string,
): AsyncGenerator<Row> {
  const ready: Row[] = [];
  const inline = textCollector();
  let row: Row = { line: 0, cells: [] };
  let cell: Attributes = {};
  let column = 0;
  let value = "";

  const steps = xmlSteps(entry, {
    open(tag, attributes) {
      inline.open(tag, attributes);
      if (tag === "row") {
        row = { line: Number(attributes.r) | 0 || row.line + 1, cells: [] };
        column = -1;
      } else if (tag === "c") {
        cell = attributes;
        column = columnOf(attributes.r) ?? column + 1;
        value = "";
      }
    },
    close(tag, text) {
      inline.close(tag, text);
      if (tag === "v") value = text;
      if (tag === "row" && row.cells.some(isFilled)) ready.push(row);
      if (tag !== "c") return;
      const content = inline.take() || cellText(cell, value);
      if (content === "") return;
      if (column >= LIMITS.columns) {
        throw unreadable(
          `Row ${row.line} of the workbook has more than ${LIMITS.columns} columns.`,
        );
      }
      while (row.cells.length < column) row.cells.push("");
      row.cells[column] = content;
    },
  });
  try {
    while (!(await steps.next()).done) yield* ready.splice(0);
  } finally {
    await steps.return(undefined);
  }
}

function columnOf(reference = ""): number | null {
  const letters = /^[A-Z]{1,3}/.exec(reference)?.[0];
  if (!letters) return null;
  return [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}
