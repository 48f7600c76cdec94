import { quoted, type Findings } from "./findings.ts";
import { LIMITS, unreadable } from "./limits.ts";
import { readXml, xmlSteps, type Attributes } from "./read-xml.ts";
import { isFilled, NO_RESULT, type Row, type Table } from "./table.ts";
import { columnOf, mergedRanges, mergeFiller, type MergedRange } from "./workbook-merges.ts";
import { numberWriter } from "./workbook-numbers.ts";
import { sharedStrings, textCollector } from "./workbook-text.ts";
import { isOn, sheetWatcher, type SheetWatcher } from "./workbook-warnings.ts";
import type { ZipEntry } from "./zip-entries.ts";

/** `value` is undefined for a cell that has no element for it. */
type CellText = (cell: Attributes, value: string | undefined, isFormula: boolean) => string;

export function isWorkbook(entries: ZipEntry[]): boolean {
  return entries.some((entry) => entry.name === "xl/workbook.xml");
}

export async function workbookTables(
  name: string,
  entries: ZipEntry[],
  findings: Findings,
): Promise<Table[]> {
  const entryAt = (path: string): ZipEntry | undefined =>
    entries.find((entry) => entry.name.toLowerCase() === path.toLowerCase());
  const tooMany = (): Error => unreadable(`${quoted(name)} has more than ${LIMITS.tables} sheets.`);

  const sheets: Attributes[] = [];
  let countsFrom1904 = false;
  let isUncalculated = false;
  await readXml(entryAt("xl/workbook.xml"), {
    open(tag, attributes) {
      if (tag === "sheet" && sheets.push(attributes) > LIMITS.tables) throw tooMany();
      if (tag === "workbookPr") countsFrom1904 = isOn(attributes.date1904);
      if (tag === "calcPr") isUncalculated = isOn(attributes.fullCalcOnLoad);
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

  const cellText: CellText = ({ t: type = "n", s: style }, value, isFormula) => {
    // Only text can be an empty result.
    if (!value) return isFormula && (value === undefined || type !== "str") ? NO_RESULT : "";
    // Libraries that cannot calculate write 0, and ask the spreadsheet program to do it on opening.
    if (isFormula && isUncalculated && type === "n" && value === "0") return NO_RESULT;
    if (type === "s") return stringAt(Number(value));
    if (type === "b") return value === "1" ? "TRUE" : "FALSE";
    return type === "n" ? writeNumber(value, Number(style ?? 0)) : value;
  };

  let rangesLeft = LIMITS.mergedRanges;
  return sheets.map((sheet) => {
    const [, id] = Object.entries(sheet).find(([key]) => key.endsWith(":id")) ?? [];
    const entry = parts.get(id);
    if (!entry) throw unreadable(`${quoted(name)} is damaged: a sheet is missing.`);
    const sheetName = `${name}/${sheet.name}`;
    let ranges: MergedRange[] | undefined;
    let hasWarned = false;
    return {
      name: sheetName,
      encoding: null,
      separator: null,
      isHidden: (sheet.state ?? "visible") !== "visible",
      async *rows() {
        if (!ranges) {
          ranges = await mergedRanges(entry, rangesLeft);
          rangesLeft -= ranges.length;
        }
        const watcher = hasWarned ? undefined : sheetWatcher(sheetName);
        for await (const rows of sheetRows(entry, cellText, ranges, watcher)) yield* rows;
        findings.warnings.push(...(watcher?.warnings() ?? []));
        hasWarned = true;
      },
    };
  });
}

async function* sheetRows(
  entry: ZipEntry,
  cellText: CellText,
  ranges: MergedRange[],
  watcher: SheetWatcher | undefined,
): AsyncGenerator<Row[]> {
  const ready: Row[] = [];
  const fillMerged = mergeFiller(ranges);
  const inline = textCollector();
  let row: Row = { line: 0, cells: [] };
  let cell: Attributes = {};
  let column = 0;
  let value: string | undefined;
  let isFormula = false;
  let isHidden = false;

  const steps = xmlSteps(entry, {
    open(tag, attributes) {
      inline.open(tag, attributes);
      if (tag === "row") {
        row = { line: Number(attributes.r) | 0 || row.line + 1, cells: [] };
        column = -1;
        isHidden = isOn(attributes.hidden);
      } else if (tag === "c") {
        cell = attributes;
        const named = columnOf(attributes.r);
        column = named < 0 ? column + 1 : named;
        value = undefined;
        isFormula = false;
      } else if (tag === "f") isFormula = true;
      else if (tag === "col") watcher?.column(attributes);
    },
    close(tag, text) {
      inline.close(tag, text);
      if (tag === "v") value = text;
      if (tag === "row" && row.cells.some(isFilled)) {
        fillMerged(row);
        watcher?.row(row, isHidden);
        ready.push(row);
      }
      if (tag !== "c") return;
      const content = inline.take() || cellText(cell, value, isFormula);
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
    while (!(await steps.next()).done) yield ready.splice(0);
  } finally {
    await steps.return(undefined);
  }
}
