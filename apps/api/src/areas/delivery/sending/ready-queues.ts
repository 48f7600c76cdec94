import type { Hold, Message, Transaction } from "@dripline/db";
import { covers } from "./holds.ts";

/** The queued messages with one queue id and priority. A batch is taken from a single queue. */
export type Queue = Pick<
  Message,
  "queueId" | "workspaceId" | "source" | "sourceId" | "listId" | "stream" | "priority"
>;

export interface ReadyQueue extends Queue {
  /** Holds whose wait is over. The next batch finds out whether their cause is gone. */
  holdsToTest: Hold[];
}

/** Whether sending, or this queue's list or source, has been paused since the queue was ready. */
export async function isPaused(db: Transaction, queue: Queue): Promise<boolean> {
  const { workspaceId } = queue;
  const switches = await db.$queryRaw<unknown[]>`
    SELECT 1 FROM "Installation", "SendingSettings"
    WHERE "workspaceId" = ${workspaceId} AND coalesce("sendingPausedAt", "pausedAt") IS NOT NULL`;
  const holds = await db.hold.findMany({ where: { workspaceId, retryAt: null } });
  return switches.length > 0 || holds.some((hold) => covers(hold, queue));
}

/** The queues that have a message due and are neither paused nor held. */
export async function readyQueues(db: Transaction, now: Date): Promise<ReadyQueue[]> {
  // A loose index scan, from the head of one queue to the head of the next, so that a million held
  // messages cost no more than one.
  const queues = await db.$queryRaw<Queue[]>`
    WITH RECURSIVE head AS (
      (SELECT * FROM "Message" WHERE "status" = 'QUEUED' ORDER BY "queueId", "priority", "dueAt" LIMIT 1)
      UNION ALL
      SELECT following.* FROM head, LATERAL (
        SELECT * FROM "Message" m
        WHERE m."status" = 'QUEUED' AND (m."queueId", m."priority") > (head."queueId", head."priority")
        ORDER BY m."queueId", m."priority", m."dueAt" LIMIT 1) following)
    SELECT "queueId", "workspaceId", "source", "sourceId", "listId", "stream", "priority"
    FROM head JOIN "SendingSettings" settings USING ("workspaceId")
    WHERE head."dueAt" <= ${now} AND settings."pausedAt" IS NULL
      AND (SELECT "sendingPausedAt" IS NULL FROM "Installation")
    ORDER BY head."dueAt"`;
  if (queues.length === 0) return [];

  const holds = await db.hold.findMany();
  return queues
    .map((queue) => ({ ...queue, holdsToTest: holds.filter((hold) => covers(hold, queue)) }))
    .filter((queue) => queue.holdsToTest.every((hold) => hold.retryAt && hold.retryAt <= now));
}
