import type { Database } from "@dripline/db";
import { addSeconds, MINUTE, type Clock } from "../../../platform/clock.ts";
import { findingsAbout, type Finding } from "./finding.ts";

const { ok, warning } = findingsAbout("Events");

/** Events are read only up to the oldest open transaction that has written something. */
export async function checkTransactions(db: Database, clock: Clock): Promise<Finding> {
  // Postgres hides when another role's transaction began, but the events behind it show that too.
  const [oldest] = await db.$queryRaw<{ pid: number | null; since: Date | null }[]>`
    SELECT "pid", least("xact_start", (
      SELECT min((
        SELECT "occurredAt" FROM "Event"
        WHERE "workspaceId" = w."id" AND "transactionId" >= (SELECT event_horizon())
        ORDER BY "transactionId" LIMIT 1))
      FROM "Workspace" w)) AS "since"
    FROM (
      SELECT "pid", "xact_start", "backend_xid" AS "xid" FROM pg_stat_activity
      WHERE "datname" = current_database() AND "backend_xid" IS NOT NULL
      UNION ALL SELECT NULL, "prepared", "transaction" FROM pg_prepared_xacts
      WHERE "database" = current_database()) running
    ORDER BY age("xid") DESC LIMIT 1`;
  if (!oldest?.since || oldest.since > addSeconds(clock.now(), -MINUTE))
    return ok("No open transaction is holding them back.");
  const advice = oldest.pid
    ? `Commit it or roll it back, or end it with "SELECT pg_terminate_backend(${oldest.pid})".`
    : "It is a prepared one: find it in pg_prepared_xacts, and commit it or roll it back.";
  return warning(
    `A transaction has been open since ${oldest.since.toISOString()} or earlier. Until it ends, no later event reaches a webhook or any other reader. ${advice}`,
  );
}
