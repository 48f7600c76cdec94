import type { Consumer } from "@dripline/db";
import type { ConfirmChannel } from "amqplib";
import type { Services } from "../../../platform/services.ts";
import { dueConsumers, leaseConsumer } from "../consumers/due-consumers.ts";
import { publicEvent, withAddresses } from "../events/public-event.ts";
import { earliestPosition, latestPosition, readEvents } from "../events/read-events.ts";
import { CONFIRM_SECONDS, EVENTS_EXCHANGE, publishConfirmed } from "./channels.ts";

const BATCH_SIZE = 500;
const LEASE_SECONDS = CONFIRM_SECONDS + 10;

/** When the bridge is first turned on it starts from that moment. A later workspace is followed from its first event. */
export async function followWorkspaces({ db, clock }: Services): Promise<void> {
  const unfollowed = await db.workspace.findMany({
    where: { consumers: { none: { kind: "BROKER" } } },
    select: { id: true },
  });
  if (unfollowed.length === 0) return;
  const isFirstStart = (await db.consumer.count({ where: { kind: "BROKER" } })) === 0;
  const data = [];
  for (const { id: workspaceId } of unfollowed) {
    data.push({
      ...(await (isFirstStart ? latestPosition : earliestPosition)(db, workspaceId)),
      workspaceId,
      kind: "BROKER" as const,
      name: "RabbitMQ",
      topics: ["#"],
      maxAttempts: 0,
      ackSeconds: LEASE_SECONDS,
      createdAt: clock.now(),
    });
  }
  await db.consumer.createMany({ data, skipDuplicates: true });
}

/** Publishes one batch for each workspace that has events waiting. Gives whether any had. */
export async function publishEvents(
  services: Services,
  channel: ConfirmChannel,
  stopping?: AbortSignal,
): Promise<boolean> {
  const due = await dueConsumers(services, "BROKER");
  for (const id of due) {
    const consumer = !stopping?.aborted && (await leaseConsumer(services, id, LEASE_SECONDS));
    if (!consumer) continue;
    try {
      await publishBatch(services, channel, consumer);
    } finally {
      await services.db.consumer.updateMany({
        where: { id, busyUntil: consumer.busyUntil },
        data: { busyUntil: null },
      });
    }
  }
  return due.length > 0;
}

/** The cursor moves only after the broker's confirms, so a failure repeats events and loses none. */
async function publishBatch(
  { db }: Services,
  channel: ConfirmChannel,
  consumer: Consumer,
): Promise<void> {
  const { events, next } = await readEvents(db, consumer, BATCH_SIZE);
  await publishConfirmed(
    channel,
    (await withAddresses(db, events)).map((event) => ({
      exchange: EVENTS_EXCHANGE,
      routingKey: event.topic,
      content: Buffer.from(JSON.stringify(publicEvent(event))),
      options: {
        messageId: String(event.id),
        type: event.topic,
        contentType: "application/json",
        timestamp: Math.floor(event.occurredAt.getTime() / 1000),
        headers: { "workspace-id": event.workspaceId },
      },
    })),
  );
  await db.consumer.updateMany({
    where: { id: consumer.id, eventId: consumer.eventId },
    data: next,
  });
}
