import { quoted } from "../files/findings.ts";
import { LIMITS, unreadable } from "../files/limits.ts";
import { holdsAddress } from "../files/named-addresses.ts";
import { isFilled, type Row, type Table } from "../files/table.ts";
import { cleanCell, readAttributes } from "./cell-values.ts";
import { targetByName } from "./column-names.ts";
import { emptyProfile, MAX_DISTINCT, observe, type Profile } from "./column-profile.ts";
import { columnNames, findHeader, HEAD_ROWS } from "./find-header.ts";
import { DRIPLINE, recogniseLayout, type Layout } from "./layouts.ts";
import { mentionsLeaving } from "./sense-consent.ts";

export interface SurveyedColumn {
  name: string;
  profile: Profile;
  /** How many of the first rows have an address here. */
  addresses: number;
  /** The keys of its cells, if they are dictionaries. */
  attributes: Map<string, Profile>;
}

export interface Survey {
  table: Table;
  header: Row | null;
  layout: Layout | undefined;
  columns: SurveyedColumn[];
  /** A title, or a heading between the rows, that speaks of leaving. */
  heading?: { text: string; line: number };
}

/** Finds the header and the columns from the first rows. Null for a table with no addresses. */
export async function surveyHead(table: Table): Promise<Survey | null> {
  const head: Row[] = [];
  let size = 0;
  for await (const row of table.rows()) {
    if (row.cells.findLastIndex(isFilled) >= LIMITS.columns) {
      throw unreadable(
        `In ${quoted(table.name)}, line ${row.line} has more than ${LIMITS.columns} columns.`,
      );
    }
    head.push({
      line: row.line,
      cells: row.cells.slice(0, LIMITS.columns).map((cell) => cleanCell(cell)),
    });
    for (const cell of row.cells) size += cell.length;
    if (head.length === HEAD_ROWS || size > 4 * LIMITS.rowBytes) break;
  }
  const header = findHeader(head);
  const data = head.filter((row) => row.line > (header?.line ?? 0) && row.cells.some(holdsAddress));
  if (!header && data.length === 0) return null;

  // A header with blank cells at its end has columns there; past its end, a row has too many.
  const widthOf = (row: Row): number => row.cells.findLastIndex(isFilled) + 1;
  const width =
    header && table.separator
      ? header.cells.length
      : Math.max(...[...data, ...(header ? [header] : [])].map(widthOf));
  const layout = header ? recogniseLayout(header.cells) : undefined;
  const columns = columnNames(header, width, layout === DRIPLINE).map((name, index) => ({
    name,
    profile: emptyProfile(),
    addresses: data.filter((row) => holdsAddress(row.cells[index] ?? "")).length,
    attributes: new Map<string, Profile>(),
  }));
  return { table, header, layout, columns };
}

export function isTooWide({ cells }: Row, width: number): boolean {
  return cells.length > width && cells.slice(width).some(isFilled);
}

/** A stray quotation mark swallows the rows up to the next one into its cell, opt-outs included. */
function checkQuotes({ table, layout, columns }: Survey, { line, cells }: Row): void {
  const { separator } = table;
  if (!separator || layout === DRIPLINE) return;
  const isRow = (text: string): boolean => {
    const parts = text.split(separator);
    return parts.length >= columns.length && parts.some(holdsAddress);
  };
  if (cells.some((cell) => cell.includes("\n") && cell.split("\n").slice(1).some(isRow))) {
    throw unreadable(
      `In ${quoted(table.name)}, a quotation mark on line ${line} is not closed, and hides the rows after it.`,
    );
  }
}

function headingOfLeaving({ line, cells }: Row, header: Row | null): Survey["heading"] {
  // A merged cell gives its text to each of its columns.
  const texts = [...new Set(cells.filter(isFilled))].map((cell) => cell.slice(0, 100));
  const isHeading = line < (header?.line ?? 0) || (texts.length === 1 && line !== header?.line);
  const text = isHeading && texts.find(mentionsLeaving);
  return text ? { text, line } : undefined;
}

/** Reads every row, since the one date that settles the order may be the last. */
export async function surveyRows(
  survey: Survey,
  email: number,
  onRow: () => Promise<void> | void,
): Promise<void> {
  const { table, header, columns } = survey;
  const holdsAttributes = columns.map(({ name }) => targetByName(name) === "ATTRIBUTES");
  const isOpenText = columns.map(({ name }) => (targetByName(name) ?? "TAGS") === "TAGS");
  for await (const row of table.rows()) {
    const pause = onRow();
    if (pause) await pause;
    checkQuotes(survey, row);
    // A total at the foot, or a shifted row, must not raise questions about the columns.
    const isPerson = row.cells[email]?.includes("@");
    if (!isPerson) survey.heading ??= headingOfLeaving(row, header);
    if (row.line <= (header?.line ?? 0) || !isPerson || isTooWide(row, columns.length)) continue;

    for (const [index, { profile, attributes }] of columns.entries()) {
      if (index === email && profile.filled > 10) continue;
      const cell = cleanCell((row.cells[index] ?? "").slice(0, LIMITS.cellCharacters));
      observe(profile, cell);
      const isUncounted =
        profile.values.size >= MAX_DISTINCT && !profile.isNumbers && index !== email;
      if (isUncounted && isOpenText[index] && !profile.leaving && mentionsLeaving(cell))
        profile.leaving = cell.slice(0, 100);
      if (
        !cell.startsWith("{") ||
        !(holdsAttributes[index] || attributes.size > 0 || profile.filled < 100)
      )
        continue;
      for (const [key, value] of readAttributes(cell) ?? []) {
        if (!attributes.has(key) && attributes.size < LIMITS.columns)
          attributes.set(key, emptyProfile());
        const inner = attributes.get(key);
        if (inner) observe(inner, value);
      }
    }
  }
}
