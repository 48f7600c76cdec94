import type { Feedback } from "@dripline/mailer";
import type { Work } from "../../../platform/database/work.ts";
import { storableText } from "../../../platform/input/parse-input.ts";

/** What a provider told us about a message or an address. `REFUSED`: it would not mail them. */
export interface Report extends Omit<Feedback, "kind" | "providerStream" | "occurredAt"> {
  kind: Feedback["kind"] | "REFUSED";
  occurredAt: Date;
  /** Set when it came from a workspace's saved transport. It can then affect no other workspace. */
  workspaceId?: string;
  /** The mail server refused the message, so this is no sign that it was sent. */
  neverAccepted?: boolean;
}

const DELIVERIES_WAIT_MS = 250;

/** Keeps reports for the feedback job. One whose key has been seen before is dropped. */
export async function storeReports(work: Work, reports: Report[]): Promise<void> {
  if (reports.length === 0) return;
  const json = JSON.stringify(reports, (_key, value: unknown) =>
    typeof value === "string" ? storableText(value.slice(0, 2000)) : value,
  );
  // Keys hold addresses and outlive their reports, so only a hash is kept.
  const stored = await work.tx.$executeRaw`
    INSERT INTO "Feedback" ("key", "report", "receivedAt", "dueAt")
    SELECT encode(sha256(convert_to(concat_ws(' ', report->>'workspaceId', report->>'key'), 'UTF8')), 'base64'), report, ${work.now}, ${work.now}
    FROM jsonb_array_elements(${json}::jsonb) report
    ON CONFLICT DO NOTHING`;
  if (stored === 0) return;
  // Delivery reports come by the thousand and stop no mail, so they are batched.
  if (reports.every(({ kind }) => kind === "DELIVERY"))
    work.services.jobs.wakeIn("feedback.process", DELIVERIES_WAIT_MS);
  else work.wake("feedback.process");
}
