import { Prisma, type Consumer, type Event } from "@dripline/db";
import { addSeconds, DAY, HOUR } from "../../../platform/clock.ts";
import { advisoryLock, inTransaction, type Work } from "../../../platform/database/work.ts";
import { removeEvents } from "../../../platform/events/remove-events.ts";
import type { Job } from "../../../platform/jobs/jobs.ts";
import type { Services } from "../../../platform/services.ts";
import { positionOf, positionSql } from "../events/position.ts";
import { topicMatches } from "../events/topic-patterns.ts";

export const PRUNE_BATCH = 5000;

type Loss = Pick<Consumer, "workspaceId" | "kind" | "name"> & { count: number };

export function pruneJob(services: Services): Job {
  return {
    name: "events.prune",
    lane: "slow",
    everySeconds: HOUR,
    run: () => pruneEvents(services),
  };
}

/** Removes one batch of old events from each workspace that has some. */
async function pruneEvents(services: Services): Promise<boolean> {
  const { db, clock, config, log } = services;
  const cutoff = addSeconds(clock.now(), -config.eventDays * DAY);
  const workspaces = await db.$queryRaw<{ id: string }[]>`
    SELECT w."id" FROM "Workspace" w, LATERAL (
      SELECT * FROM "Event" WHERE "workspaceId" = w."id" ORDER BY "transactionId", "id" LIMIT 1) oldest
    WHERE oldest."occurredAt" < ${cutoff} AND oldest."transactionId" < (SELECT event_horizon())`;

  for (const { id } of workspaces) {
    for (const loss of await inTransaction(services, (work) => pruneBatch(work, id, cutoff))) {
      // A bridge that has been turned off keeps its cursor, but missing events is no loss to it.
      if (loss.kind !== "BROKER" || config.amqpUrl)
        log.warn(loss, "Events passed DRIPLINE_EVENT_DAYS before a consumer had handled them");
    }
  }
  return workspaces.length > 0;
}

/** Only the oldest, so that one position tells every reader whether it has missed something. */
async function pruneBatch(work: Work, workspaceId: string, cutoff: Date): Promise<Loss[]> {
  const { tx } = work;
  await advisoryLock(work, `prune events ${workspaceId}`);
  const front = await tx.$queryRaw<Pick<Event, "transactionId" | "id" | "occurredAt">[]>`
    SELECT "transactionId", "id", "occurredAt" FROM "Event"
    WHERE "workspaceId" = ${workspaceId} AND "transactionId" < (SELECT event_horizon())
    ORDER BY "transactionId", "id" LIMIT ${PRUNE_BATCH}`;
  const firstKept = front.findIndex(({ occurredAt }) => occurredAt >= cutoff);
  const last = (firstKept < 0 ? front : front.slice(0, firstKept)).at(-1);
  if (!last) return [];

  const position = positionOf(last);
  const isOld = Prisma.sql`"workspaceId" = ${workspaceId} AND ("transactionId", "id") <= ${positionSql(position)}`;
  const losses = await recordLosses(work, workspaceId, isOld);
  const removedIds = await removeEvents(work, isOld);
  await tx.$executeRaw`DELETE FROM "EventDelivery" WHERE "eventId" = ANY(${removedIds}::bigint[])`;
  await tx.prunedEvents.upsert({
    where: { workspaceId },
    create: { workspaceId, ...position },
    update: position,
  });
  return losses;
}

/** Counts for each consumer the events that it had yet to read, to retry, or to have replayed. */
async function recordLosses(
  { tx, now }: Work,
  workspaceId: string,
  isOld: Prisma.Sql,
): Promise<Loss[]> {
  const consumers = await tx.$queryRaw<Consumer[]>`
    SELECT * FROM "Consumer" WHERE "workspaceId" = ${workspaceId} ORDER BY "id" FOR NO KEY UPDATE`;
  const losses: Loss[] = [];
  for (const consumer of consumers) {
    const [{ count } = { count: 0 }] = await tx.$queryRaw<{ count: number }[]>`
      SELECT count(*)::int FROM "Event" WHERE ${isOld} AND (
        ("transactionId", "id") > ${positionSql(consumer)} AND ${topicMatches(consumer.topics)}
        OR EXISTS (
          SELECT FROM "EventDelivery" d
          WHERE d."eventId" = "Event"."id" AND d."consumerId" = ${consumer.id} AND d."status" <> 'DELIVERED'))`;
    if (count === 0) continue;
    await tx.consumer.update({
      where: { id: consumer.id },
      data: { expiredCount: { increment: count }, expiredAt: now },
    });
    losses.push({ workspaceId, kind: consumer.kind, name: consumer.name, count });
  }
  return losses;
}
