export interface Row {
  /** Where the row starts, as an editor or a spreadsheet numbers it. */
  line: number;
  cells: string[];
}

/** A text file, or a sheet of a workbook. */
export interface Table {
  /** The file's name, its path in a zip, or `book.xlsx/Sheet`. */
  name: string;
  encoding: string | null;
  separator: string | null;
  isHidden?: boolean;
  /** Every row that has something in it. Each call starts again from the top. */
  rows(): AsyncIterable<Row>;
}

/** Stands in for a formula that was never calculated. As a blank, it could hide an opt-out. */
export const NO_RESULT = "(formula with no result)";

export function isFilled(cell: string): boolean {
  return /\S/.test(cell);
}
