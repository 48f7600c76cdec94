import { randomUUID } from "node:crypto";
import type { Consumer, Event, EventDelivery as Dispatch, Transaction } from "@dripline/db";
import { addSeconds } from "../../../platform/clock.ts";
import type { Work } from "../../../platform/database/work.ts";
import { withAddresses, type AddressedEvent } from "../events/public-event.ts";
import { readEvents } from "../events/read-events.ts";
import { settleDispatches } from "./settle-dispatches.ts";

export interface Claim {
  receipt: string;
  attempt: number;
  event: AddressedEvent;
}

interface Claims {
  claims: Claim[];
  /** Whether another claim right now may give more. */
  more: boolean;
}

/** Leases events for `ackSeconds`: first the dispatches that are due again, then new events. */
export async function claimDispatches(
  work: Work,
  consumerId: string,
  limit: number,
): Promise<Claims> {
  const { tx, now } = work;
  const [consumer] = await tx.$queryRaw<Consumer[]>`
    SELECT * FROM "Consumer" WHERE "id" = ${consumerId} FOR NO KEY UPDATE`;
  if (!consumer) return { claims: [], more: false };

  const due = await tx.$queryRaw<Dispatch[]>`
    SELECT * FROM "EventDelivery" WHERE "consumerId" = ${consumerId} AND "status" = 'PENDING' AND "dueAt" <= ${now}
    ORDER BY "dueAt" LIMIT ${limit} FOR UPDATE SKIP LOCKED`;
  const again = await claimAgain(work, consumer, due);
  if (due.length === limit) return { claims: again, more: true };
  const fresh = await claimNew(work, consumer, limit - again.length);
  return { claims: [...again, ...fresh.claims], more: fresh.more };
}

/** Each dispatch's event, or null where that has been erased. */
export async function eventsOf(
  db: Transaction,
  dispatches: readonly Dispatch[],
): Promise<(AddressedEvent | null)[]> {
  const events: Event[] = await db.event.findMany({
    where: {
      OR: dispatches.map(({ workspaceId, transactionId, eventId }) => ({
        workspaceId,
        transactionId,
        id: eventId,
      })),
    },
  });
  const addressed = await withAddresses(db, events);
  return dispatches.map(({ eventId }) => addressed.find(({ id }) => id === eventId) ?? null);
}

async function claimAgain(work: Work, consumer: Consumer, due: Dispatch[]): Promise<Claim[]> {
  if (due.length === 0) return [];
  const { tx, now } = work;
  const error = `It was not acknowledged within ${consumer.ackSeconds} seconds.`;
  const unanswered = due.flatMap(({ receipt }) =>
    receipt ? { receipt, error, retrySeconds: 0 } : [],
  );
  await settleDispatches(work, consumer, unanswered);

  const events = await eventsOf(tx, due);
  const erased = due.filter((_dispatch, index) => !events[index]);
  if (erased.length > 0)
    await tx.eventDelivery.deleteMany({ where: { id: { in: erased.map(({ id }) => id) } } });

  const claimed = await tx.$queryRaw<{ eventId: bigint; receipt: string; attempt: number }[]>`
    UPDATE "EventDelivery"
    SET "attempts" = "attempts" + 1, "receipt" = gen_random_uuid(), "dueAt" = ${addSeconds(now, consumer.ackSeconds)}
    WHERE "id" = ANY(${due.map(({ id }) => id)}::uuid[]) AND "status" = 'PENDING'
    RETURNING "eventId", "receipt", "attempts" AS "attempt"`;
  return events.flatMap((event) => {
    const claim = claimed.find(({ eventId }) => eventId === event?.id);
    return event && claim ? { ...claim, event } : [];
  });
}

async function claimNew({ tx, now }: Work, consumer: Consumer, limit: number): Promise<Claims> {
  const { events, next, more } = await readEvents(tx, consumer, limit);
  if (next.eventId === consumer.eventId) return { claims: [], more };
  const claims = (await withAddresses(tx, events)).map((event) => ({
    receipt: randomUUID(),
    attempt: 1,
    event,
  }));
  await tx.eventDelivery.createMany({
    data: claims.map(({ receipt, event }) => ({
      workspaceId: consumer.workspaceId,
      consumerId: consumer.id,
      transactionId: event.transactionId,
      eventId: event.id,
      status: "PENDING",
      attempts: 1,
      receipt,
      dueAt: addSeconds(now, consumer.ackSeconds),
    })),
  });
  await tx.consumer.update({ where: { id: consumer.id }, data: next });
  return { claims, more };
}
