import { LIMITS, unreadable } from "./limits.ts";
import type { Row } from "./table.ts";
import type { ZipEntry } from "./zip-entries.ts";

/** Rows count from 1 and columns from 0, and both ends are included. */
export interface MergedRange {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

const MERGE_CELL = /<(?:\w+:)?mergeCell\s+ref\s*=\s*["']([A-Z]{1,3})(\d+):([A-Z]{1,3})(\d+)["']/g;
const MAX_TAG_BYTES = 200;

/** The column of a reference such as `AB12`, or -1 if it names none. */
export function columnOf(reference = ""): number {
  let column = 0;
  for (let at = 0; at < 3 && reference.charCodeAt(at) >= 65; at++)
    column = column * 26 + reference.charCodeAt(at) - 64;
  return column - 1;
}

/**
 * A sheet lists its merged ranges after its rows, so they take a pass of their own. That pass
 * searches the bytes, since parsing the XML is nearly all that a sheet costs.
 */
export async function mergedRanges(sheet: ZipEntry, most: number): Promise<MergedRange[]> {
  const ranges: MergedRange[] = [];
  let rest = "";
  for await (const piece of sheet.open()) {
    const text = rest + piece.toString("latin1");
    const cut = Math.max(text.lastIndexOf(">") + 1, text.length - MAX_TAG_BYTES);
    rest = text.slice(cut);
    if (!text.includes("mergeCell")) continue;
    for (const [, left, top, right, bottom] of text.slice(0, cut).matchAll(MERGE_CELL)) {
      ranges.push({
        top: Number(top),
        bottom: Number(bottom),
        left: columnOf(left),
        right: columnOf(right),
      });
    }
    if (ranges.length > most) {
      const max = LIMITS.mergedRanges.toLocaleString("en");
      throw unreadable(`The workbook has more than ${max} merged ranges. Unmerge them.`);
    }
  }
  return ranges.sort((a, b) => a.top - b.top);
}

/** Gives each row, taken in order, the values of the merged ranges that cover it. */
export function mergeFiller(ranges: MergedRange[]): (row: Row) => void {
  const open = new Map<MergedRange, string>();
  let next = 0;
  let width = 0;

  return ({ line, cells }) => {
    width = Math.max(width, cells.length);
    for (let range; (range = ranges[next]) && range.top <= line; next++) {
      const value = range.top === line && cells[range.left];
      if (value && open.size < LIMITS.columns) open.set(range, value);
    }
    const fill = (from: number, to: number, value: string): void => {
      while (cells.length <= to) cells.push("");
      cells.fill(value, from, to + 1);
    };

    for (const [range, value] of open) {
      if (range.bottom < line) open.delete(range);
      else fill(range.left, range.left, value);
    }
    for (const [{ left, right }, value] of open) {
      // Only a person's row is filled sideways. A title that was repeated would pass for a header.
      if (right > left && cells.some((cell, at) => at !== left && cell.includes("@")))
        fill(left, Math.min(right, width - 1), value);
    }
  };
}
