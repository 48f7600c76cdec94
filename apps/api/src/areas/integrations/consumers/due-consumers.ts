import { Prisma, type Consumer, type ConsumerKind } from "@dripline/db";
import { addSeconds } from "../../../platform/clock.ts";
import type { Services } from "../../../platform/services.ts";

/**
 * The ids of consumers with unread events or dispatches to retry. With no consumers it reads no
 * event.
 */
export async function dueConsumers(
  { db, clock }: Services,
  kind: ConsumerKind,
  only: string | null = null,
): Promise<string[]> {
  const due = await db.$queryRaw<
    { id: string }[]
  >`${selectDueConsumers(kind, clock.now(), only)} ORDER BY random()`;
  return due.map(({ id }) => id);
}

export function selectDueConsumers(
  kind: ConsumerKind,
  now: Date,
  only: string | null = null,
): Prisma.Sql {
  return Prisma.sql`
    SELECT c."id" FROM "Consumer" c
    WHERE "kind" = ${kind} AND (${only}::uuid IS NULL OR c."id" = ${only}::uuid)
      AND "enabled" AND ("busyUntil" IS NULL OR "busyUntil" <= ${now})
      AND (
        (SELECT min("dueAt") FROM "EventDelivery" WHERE "consumerId" = c."id" AND "status" = 'PENDING') <= ${now}
        OR (SELECT e."transactionId" FROM "Event" e
            WHERE e."workspaceId" = c."workspaceId" AND (e."transactionId", e."id") > (c."transactionId", c."eventId")
            ORDER BY e."transactionId", e."id" LIMIT 1) < (SELECT event_horizon()))`;
}

/**
 * Leases a consumer to one worker, unless another has it. A dead worker's lease expires by itself.
 */
export async function leaseConsumer(
  { db, clock }: Services,
  id: string,
  seconds: number,
): Promise<Consumer | undefined> {
  const now = clock.now();
  const [consumer] = await db.consumer.updateManyAndReturn({
    where: { id, enabled: true, OR: [{ busyUntil: null }, { busyUntil: { lte: now } }] },
    data: { busyUntil: addSeconds(now, seconds) },
  });
  return consumer;
}
