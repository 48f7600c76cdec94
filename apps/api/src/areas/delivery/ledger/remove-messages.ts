import { Prisma } from "@dripline/db";
import { addToTotals } from "../../../platform/database/totals.ts";
import type { Work } from "../../../platform/database/work.ts";

/** The totals keep these messages. `pruned.*` says how many of them the log can no longer show. */
export async function removeMessages({ tx }: Work, ids: string[]): Promise<void> {
  const pruned = Prisma.sql`
    SELECT "workspaceId", "subjectId", 'pruned.' || "status", count(*)
    FROM removed, unnest(ARRAY["workspaceId", CASE WHEN "source" IN ('FOLLOW_UP', 'BROADCAST') THEN "sourceId" END]) AS "subjectId"
    WHERE "subjectId" IS NOT NULL GROUP BY 1, 2, 3`;
  await tx.$executeRaw`
    WITH removed AS (DELETE FROM "Message" WHERE "id" = ANY(${ids}::uuid[]) RETURNING *),
    traced AS (
      INSERT INTO "MessageTrace" ("id", "workspaceId", "sourceId", "listId", "subscriberId", "sentAt", "openedAt", "clickedAt")
      SELECT "id", "workspaceId", "sourceId", "listId", "subscriberId",
        CASE WHEN "status" = 'SENT' THEN "sentAt" END, "openedAt", "clickedAt"
      FROM removed WHERE "stream" = 'BROADCAST' AND "subscriberId" IS NOT NULL AND "status" <> 'SKIPPED'),
    mailbox AS (DELETE FROM "MailboxEmail" WHERE "id" = ANY(ARRAY(SELECT "id" FROM removed)))
    ${addToTotals(pruned)}`;
}
