import { holdsAddress } from "../files/named-addresses.ts";
import { isFilled, type Row } from "../files/table.ts";
import { cleanCell } from "./cell-values.ts";
import { targetByName } from "./column-names.ts";
import { recogniseLayout } from "./layouts.ts";

/** How far down a header, or the first address, may be. */
export const HEAD_ROWS = 200;

const hasAddress = (row: Row): boolean => row.cells.some(holdsAddress);
const filledCells = (row: Row): number => row.cells.filter(isFilled).length;
const knownNames = (row: Row): number =>
  row.cells.filter((cell) => targetByName(cell) ?? /mail/i.test(cell)).length;

function namesAddresses(row: Row): boolean {
  return (
    row.cells.some((cell) => targetByName(cell) === "EMAIL") ||
    recogniseLayout(row.cells)?.source === "MailerLite"
  );
}

/** The row that names the columns, among a table's first rows; null if there is none. */
export function findHeader(head: Row[]): Row | null {
  // A title may have an address in it, but a run of them is data.
  const dataStart = head.findIndex((_, index) => {
    const run = head.slice(index, index + 3);
    return run.length === 3 && run.every(hasAddress);
  });
  const above = (dataStart < 0 ? head : head.slice(0, dataStart)).filter((row) => !hasAddress(row));
  const [named] = above
    .filter((row) => namesAddresses(row) && !row.cells.some((cell) => cell.includes("@")))
    .sort((a, b) => knownNames(b) - knownNames(a) || filledCells(b) - filledCells(a));
  if (named) return named;

  const firstData = head.findIndex(hasAddress);
  const [before, data] = [head[firstData - 1], head[firstData]];
  if (!before || !data) return null;
  const overAddress = before.cells[data.cells.findIndex(holdsAddress)] ?? "";
  if (overAddress.includes("@")) return null;
  if (filledCells(before) === 1)
    return filledCells(data) === 1 && isFilled(overAddress) ? before : null;
  // Otherwise it may be a first row whose address is missing or mistyped.
  return knownNames(before) > 0 || /^[^.\d]+$/.test(overAddress.replaceAll(". ", " "))
    ? before
    : null;
}

/** Names that differ from each other, since options refer to columns by name. */
export function columnNames(header: Row | null, width: number, isVerbatim: boolean): string[] {
  const names: string[] = [];
  for (let index = 0; index < width; index++) {
    const text = cleanCell(header?.cells[index] ?? "", isVerbatim).replaceAll("\n", " ");
    const name = [...text].slice(0, 300).join("") || `Column ${index + 1}`;
    let unique = name;
    for (let count = 2; names.includes(unique); count++) unique = `${name} (${count})`;
    names.push(unique);
  }
  return names;
}
