import { Prisma } from "@dripline/db";
import { addSeconds, DAY, HOUR } from "../../platform/clock.ts";
import { NO_ID } from "../../platform/ids.ts";
import type { Job } from "../../platform/jobs.ts";
import type { Services } from "../../platform/services.ts";
import { inTransaction, type Work } from "../../platform/work.ts";
import { isPrunable } from "./prunable.ts";

export const MESSAGES_PER_BATCH = 2000;

export function pruneMessagesJob(services: Services): Job {
  const { db, clock, config } = services;
  // How far this pass has got in each workspace. Losing it only means a second look at what stays.
  const reached = new Map<string, string>();

  return {
    name: "messages.prune",
    lane: "slow",
    everySeconds: HOUR,
    async run(stopping) {
      const cutoff = addSeconds(clock.now(), -config.messageDays * DAY);
      if (reached.size === 0) {
        const workspaces = await db.$queryRaw<{ id: string }[]>`
          SELECT w."id" FROM "Workspace" w
          WHERE (SELECT "createdAt" FROM ${ledgerOf(Prisma.sql`w."id"`, NO_ID)} LIMIT 1) < ${cutoff}`;
        for (const { id } of workspaces) reached.set(id, NO_ID);
      }
      for (const [workspaceId, after] of [...reached]) {
        if (stopping?.aborted) break;
        // Ids are in order of creation, so the old ones are at the front and need no index of their own.
        const old = await db.$queryRaw<{ id: string }[]>`
          SELECT "id" FROM (
            SELECT "id", "createdAt" FROM ${ledgerOf(Prisma.sql`${workspaceId}::uuid`, after)} LIMIT ${MESSAGES_PER_BATCH}) front
          WHERE "createdAt" < ${cutoff} ORDER BY "id"`;
        const ids = old.map(({ id }) => id);
        await inTransaction(services, (work) => pruneAmong(work, ids, cutoff));
        const last = ids[MESSAGES_PER_BATCH - 1];
        if (last) reached.set(workspaceId, last);
        else reached.delete(workspaceId);
      }
      return reached.size > 0;
    },
  };
}

/** A range, since with `=` Postgres may walk the primary key, through every other workspace's mail. */
function ledgerOf(workspaceId: Prisma.Sql, after: string): Prisma.Sql {
  return Prisma.sql`"Message"
    WHERE ("workspaceId", "id") > (${workspaceId}, ${after}::uuid) AND "workspaceId" <= ${workspaceId}
    ORDER BY "workspaceId", "id"`;
}

/** The totals keep these messages. `pruned.*` says how many of them the log can no longer show. */
async function pruneAmong({ tx }: Work, ids: string[], cutoff: Date): Promise<void> {
  await tx.$executeRaw`
    WITH removed AS (
      DELETE FROM "Message" WHERE "id" = ANY(ARRAY(
        SELECT m."id" FROM "Message" m WHERE m."id" = ANY(${ids}::uuid[]) AND ${isPrunable(cutoff)}
        FOR UPDATE OF m SKIP LOCKED))
      RETURNING *),
    traced AS (
      INSERT INTO "MessageTrace" ("id", "workspaceId", "sourceId", "listId", "subscriberId", "sentAt", "openedAt", "clickedAt")
      SELECT "id", "workspaceId", "sourceId", "listId", "subscriberId",
        CASE WHEN "status" = 'SENT' THEN "sentAt" END, "openedAt", "clickedAt"
      FROM removed WHERE "stream" = 'BROADCAST' AND "subscriberId" IS NOT NULL AND "status" <> 'SKIPPED'),
    content AS (
      DELETE FROM "Email" WHERE "id" = ANY(ARRAY(
        SELECT "emailId" FROM "EmailRecipient"
        WHERE "messageId" = ANY(ARRAY(SELECT "id" FROM removed WHERE "source" = 'TRANSACTIONAL'))))),
    mailbox AS (DELETE FROM "MailboxEmail" WHERE "id" = ANY(ARRAY(SELECT "id" FROM removed)))
    INSERT INTO "Total" ("workspaceId", "subjectId", "name", "amount")
    SELECT "workspaceId", "subjectId", 'pruned.' || "status", count(*)
    FROM removed, unnest(ARRAY["workspaceId", CASE WHEN "source" IN ('FOLLOW_UP', 'BROADCAST') THEN "sourceId" END]) AS "subjectId"
    WHERE "subjectId" IS NOT NULL GROUP BY 1, 2, 3`;
}
