import type { SuppressionReason } from "@dripline/db";
import { looksLikeDate } from "../../../../platform/input/dates.ts";
import { quoted } from "../files/findings.ts";
import type { Meaning } from "./import-options.ts";
import { severity, SUPPRESSION_REASONS, type Person } from "./person.ts";
import type { TablePlan } from "./plan-table.ts";
import { readMoment } from "./read-values.ts";
import { statusKey, statusWord } from "./statuses.ts";

const REASONS = [
  ["COMPLAINED", "COMPLAINT"],
  ["BOUNCED", "HARD_BOUNCE"],
  ["SUPPRESSED", "MANUAL"],
] as const satisfies [Meaning, SuppressionReason][];

export interface RowStatusDetails extends Pick<Person, "membership" | "suppression"> {
  /** When the membership got its status, if a status column has a date. */
  changedAt?: string;
  isLeftOut: boolean;
  problem?: string;
}

/** Whether a row may be mailed. Of all that its file and columns say, the strictest wins. */
export function readRowStatus(
  plan: TablePlan,
  cells: string[],
  timeZone?: string | null,
): RowStatusDetails {
  const said = new Map<Meaning, string | undefined>(plan.status ? [[plan.status, undefined]] : []);
  let statedReason: SuppressionReason | undefined;
  let problem: string | undefined;

  for (const column of plan.columns) {
    const cell = cells[column.index] ?? "";
    if (column.target === "SUPPRESSION_REASON" && statusKey(cell) !== "") {
      statedReason =
        SUPPRESSION_REASONS.find((reason) => reason === cell.toUpperCase()) ??
        REASONS.find(([meaning]) => meaning === statusWord(cell))?.[1] ??
        "MANUAL";
    }
    if (!column.readStatus) continue;
    const meaning = column.readStatus(statusKey(cell));
    if (meaning === undefined)
      problem = `The status ${quoted(cell)} under ${quoted(column.name)} is not known.`;
    if (!meaning) continue;
    const at = looksLikeDate(cell)
      ? readMoment(column, cell, timeZone, () => undefined)
      : undefined;
    said.set(meaning, said.get(meaning) ?? at);
  }

  const [suppressedAs, impliedReason] = REASONS.find(([meaning]) => said.has(meaning)) ?? [];
  // A stated reason says which kind of bounce, but cannot soften a complaint.
  const reason =
    severity(impliedReason) > severity("HARD_BOUNCE")
      ? impliedReason
      : (statedReason ?? impliedReason);
  const stated = (["UNSUBSCRIBED", "PENDING", "ACTIVE"] as const).find((status) =>
    said.has(status),
  );
  const membership =
    stated ?? (reason === "COMPLAINT" ? "UNSUBSCRIBED" : reason ? undefined : "ACTIVE");
  return {
    membership,
    changedAt: membership && said.get(membership),
    suppression: reason && { reason, at: suppressedAs && said.get(suppressedAs) },
    isLeftOut: said.has("SKIP"),
    problem,
  };
}
