import { stringify } from "csv-stringify/sync";
import { escapeFormula } from "./spreadsheet-text.ts";

export function csvLines(rows: string[][]): string {
  return stringify(
    rows.map((cells) => cells.map(escapeFormula)),
    // Where a spreadsheet splits at semicolons, the text after one could otherwise start a formula.
    { quoted_match: /[;\t\r\n]|^\s|\s$/ },
  );
}
