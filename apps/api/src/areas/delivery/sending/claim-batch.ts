import type { Transport } from "@dripline/mailer";
import { addSeconds } from "../../../platform/clock.ts";
import { updateInstallation } from "../../../platform/database/installation.ts";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import type { ClaimedMessage, SendingServices } from "../ledger/message-source.ts";
import { nextTry } from "./holds.ts";
import { allowance } from "./pace.ts";
import { pickNextQueue, storedTurns } from "./pick-queue.ts";
import { readyQueues, type ReadyQueue } from "./ready-queues.ts";
import { slowedListOf, slowStarts } from "./slow-start.ts";
import { transportOf } from "./transport-of.ts";

interface RoutedQueue extends ReadyQueue {
  savedTransportId: string | null;
  transport: Transport;
}

export interface ClaimedBatch extends RoutedQueue {
  id: string;
  messages: ClaimedMessage[];
}

/** Leases the next batch, or gives null when nothing may be sent now. */
export function claimBatch(services: SendingServices): Promise<ClaimedBatch | null> {
  return inTransaction(services, async (opened) => {
    // This lock serialises claims. They are short, and it makes the round-robin and the limits
    // exact.
    const [installation] = await opened.tx.$queryRaw<{ turns: unknown }[]>`
      SELECT "turns" FROM "Installation" FOR UPDATE`;
    const work = { ...opened, now: services.clock.now() };
    const queues = await withinLimits(work, services, await readyQueues(work.tx, work.now));
    const next = pickNextQueue(storedTurns.parse(installation?.turns), queues);
    if (!next) return null;

    await updateInstallation(work.tx, { turns: next.turns });
    const batch = await lease(work, next.queue);
    // Another slot or worker can start on the rest while this batch is with the provider.
    if (queues.length > 1 || batch?.messages.length === next.queue.room) work.wake("delivery.send");
    return batch;
  });
}

type OpenQueue = RoutedQueue & { room: number };

async function withinLimits(
  work: Work,
  services: SendingServices,
  queues: ReadyQueue[],
): Promise<OpenQueue[]> {
  if (queues.length === 0) return [];
  const open: OpenQueue[] = [];
  let soonest = Infinity;
  const workspaceIds = queues.map((queue) => queue.workspaceId);

  for (const settings of await work.tx.sendingSettings.findMany({
    where: { workspaceId: { in: workspaceIds } },
  })) {
    const own = queues.filter((queue) => queue.workspaceId === settings.workspaceId);
    const savedTransportId = settings.accountId;
    const transport = await transportOf(services, work.tx, savedTransportId);
    for (const priority of new Set(own.map((queue) => queue.priority))) {
      const { room, retryAt } = await allowance(work, settings, priority, transport);
      if (room === 0) soonest = Math.min(soonest, retryAt?.getTime() ?? Infinity);
      else
        open.push(
          ...own
            .filter((queue) => queue.priority === priority)
            .map((queue) => ({ ...queue, room, savedTransportId, transport })),
        );
    }
  }
  work.services.jobs.wakeIn("delivery.send", soonest - work.now.getTime());

  const slowed = await slowStarts(work.tx, services.config, open, work.now);
  return open.flatMap((queue) => {
    const room = Math.min(queue.room, slowed.get(slowedListOf(queue))?.room ?? Infinity);
    return room > 0 ? { ...queue, room } : [];
  });
}

async function lease({ tx, now, services }: Work, queue: OpenQueue): Promise<ClaimedBatch | null> {
  const { workspaceId, queueId, sourceId, stream, priority, room, savedTransportId, transport } =
    queue;
  const claimed = await tx.$queryRaw<(ClaimedMessage & { batchId: string })[]>`
    WITH due AS MATERIALIZED (
      SELECT "id" FROM "Message"
      WHERE "status" = 'QUEUED' AND "queueId" = ${queueId} AND "priority" = ${priority} AND "dueAt" <= ${now}
      ORDER BY "dueAt" LIMIT ${room} FOR UPDATE SKIP LOCKED),
    batch AS (
      INSERT INTO "Batch" ("workspaceId", "sourceId", "listId", "stream", "priority", "transport", "accountId", "size", "claimedAt", "leaseUntil")
      SELECT ${workspaceId}, ${sourceId}, ${queue.listId}::uuid, ${stream}, ${priority}, ${transport.name}, ${savedTransportId}::uuid, count(*), ${now}, ${addSeconds(now, services.config.leaseSeconds)}
      FROM due HAVING count(*) > 0
      RETURNING "id")
    UPDATE "Message" SET "status" = 'SENDING', "batchId" = (SELECT "id" FROM batch)
    WHERE "id" = ANY(ARRAY(SELECT "id" FROM due))
    RETURNING "id", "batchId", "sourceId", "recipientKey", "subscriberId", "toEmail", "payload", "attempts"`;
  if (!claimed[0]) return null;

  // Only this one batch tests a hold; the rest wait for its result.
  for (const { id, scope, failures } of queue.holdsToTest) {
    await tx.hold.updateMany({ where: { id }, data: { retryAt: nextTry(scope, failures, now) } });
  }
  return { ...queue, id: claimed[0].batchId, messages: claimed };
}
