import { fold } from "../../../../platform/input/words.ts";
import { holdsAddress } from "../files/named-addresses.ts";
import type { Row } from "../files/table.ts";
import type { ImportPlan } from "./plan-import.ts";
import type { TablePlan } from "./plan-table.ts";
import { readPerson, type RowOutcome } from "./read-person.ts";
import type { FollowUps } from "./read-values.ts";

export interface ReadRow {
  /** Counts rows from 1 through all tables, the same way on every reading. */
  position: number;
  table: TablePlan;
  row: Row;
  outcome: RowOutcome;
}

/** Every row that is, or should have been, a person. Those up to position `after` are skipped. */
export async function* readRows(
  { tables, options }: ImportPlan,
  followUps: FollowUps | null = null,
  after = 0,
): AsyncGenerator<ReadRow> {
  const settings = { options, followUps };
  let position = 0;
  for (const table of tables) {
    const { header } = table;
    const headerText = fold(header?.cells.join("") ?? "");
    let isAboveData = true;

    for await (const row of table.table.rows()) {
      const hasAt = row.cells.some((cell) => cell.includes("@"));
      const isTitle =
        !header &&
        isAboveData &&
        !hasAt &&
        row.cells.filter(Boolean).length === 1 &&
        table.columns.length > 1;
      isAboveData &&= !hasAt;
      if (++position <= after || isTitle) continue;

      if (row.line <= (header?.line ?? 0)) {
        if (row.cells.some(holdsAddress))
          yield { position, table, row, outcome: { reason: "The row is above the header." } };
      } else if (hasAt || !header || fold(row.cells.join("")) !== headerText) {
        // Files that were joined together repeat their header.
        yield { position, table, row, outcome: readPerson(table, row.cells, settings) };
      }
    }
  }
}

/** Rows that were imported without one of their values. */
export interface Remarks {
  count: number;
  first?: string;
}

export function noteRemark(remarks: Remarks, { row, outcome }: ReadRow): void {
  if (!("person" in outcome) || !outcome.remark) return;
  remarks.count++;
  remarks.first ??= `Line ${row.line}: ${outcome.remark}`;
}

export function describeRemarks({ count, first = "" }: Remarks): string[] {
  if (count === 0) return [];
  const rows = count === 1 ? "1 row is" : `${count.toLocaleString("en")} rows are`;
  return [`${rows} imported without a value that cannot be read. ${first}`.trim()];
}
