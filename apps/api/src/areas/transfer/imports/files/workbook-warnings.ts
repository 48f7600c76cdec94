import { quoted } from "./findings.ts";
import { LIMITS } from "./limits.ts";
import type { Attributes } from "./read-xml.ts";
import { NO_RESULT, type Row } from "./table.ts";

const MAX_COLUMNS_NAMED = 5;

export function isOn(attribute: string | undefined): boolean {
  return attribute === "1" || attribute === "true";
}

export interface SheetWatcher {
  column(attributes: Attributes): void;
  row(row: Row, isHidden: boolean): void;
  warnings(): Generator<string>;
}

/** Notes where what is read from a sheet differs from what its owner sees in it. */
export function sheetWatcher(name: string): SheetWatcher {
  const hiddenColumns = new Set<number>();
  const filledHiddenColumns = new Set<number>();
  const formulaColumns = new Set<number>();
  let firstFormula = "";
  let hiddenRows = 0;
  let hasPeople = false;

  return {
    column({ hidden, min, max }) {
      if (!isOn(hidden)) return;
      const end = Math.min(Number(max), LIMITS.columns);
      for (let at = Math.max(Number(min) - 1, 0); at < end; at++) hiddenColumns.add(at);
    },
    row({ line, cells }, isHidden) {
      if (isHidden) hiddenRows++;
      cells.forEach((cell, at) => {
        hasPeople ||= cell.includes("@");
        if (cell !== "" && hiddenColumns.has(at)) filledHiddenColumns.add(at);
        if (cell !== NO_RESULT) return;
        formulaColumns.add(at);
        firstFormula ||= `${lettersOf(at)}${line}`;
      });
    },
    *warnings() {
      if (firstFormula) {
        yield `${quoted(name)} has formulas with no saved result in ${listed(formulaColumns)}, starting at ${firstFormula}. Open the file in a spreadsheet program, save it, and import it again.`;
      }
      if (!hasPeople) return;
      if (hiddenRows > 0) {
        const rows = `${hiddenRows.toLocaleString("en")} hidden ${hiddenRows === 1 ? "row" : "rows"}`;
        yield `${quoted(name)} has ${rows}. Hidden rows are read too, since one may be an opt-out. To leave them out, copy the visible rows to a new file.`;
      }
      if (filledHiddenColumns.size > 0) {
        yield `${quoted(name)} hides ${listed(filledHiddenColumns)}. Hidden columns are read too, since one may hold opt-outs.`;
      }
    },
  };
}

function listed(columns: Set<number>): string {
  const names = [...columns].sort((a, b) => a - b).map(lettersOf);
  const more = names.splice(MAX_COLUMNS_NAMED).length;
  return `${columns.size === 1 ? "column" : "columns"} ${names.join(", ")}${more > 0 ? ` and ${more} more` : ""}`;
}

function lettersOf(column: number): string {
  if (column < 0) return "";
  return lettersOf(Math.floor(column / 26) - 1) + String.fromCharCode(65 + (column % 26));
}
