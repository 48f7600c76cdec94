import { Prisma, type Message } from "@dripline/db";
import { addSeconds, DAY, HOUR } from "../../../platform/clock.ts";
import { NO_ID } from "../../../platform/database/ids.ts";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import { react } from "../../../platform/events/record-events.ts";
import type { Job } from "../../../platform/jobs/jobs.ts";
import type { Services } from "../../../platform/services.ts";
import { isPrunable } from "./prunable.ts";

export const MESSAGES_PER_BATCH = 2000;

export function pruneMessagesJob(services: Services): Job {
  const { db, clock, config } = services;
  // This pass's cursor in each workspace. Losing it only means checking the kept messages again.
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

/** Locks those that nothing needs any more. Each area then removes what it holds of them. */
async function pruneAmong(work: Work, ids: string[], cutoff: Date): Promise<void> {
  const prunable = await work.tx.$queryRaw<Pick<Message, "id" | "workspaceId" | "source">[]>`
    SELECT m."id", m."workspaceId", m."source" FROM "Message" m
    WHERE m."id" = ANY(${ids}::uuid[]) AND ${isPrunable(cutoff)} FOR UPDATE OF m SKIP LOCKED`;
  await react(
    work,
    "message.pruning",
    prunable.map(({ id, workspaceId, source }) => ({
      workspaceId,
      messageId: id,
      data: { source },
    })),
  );
}
