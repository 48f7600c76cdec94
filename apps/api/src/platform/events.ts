import type { Prisma } from "@dripline/db";
import type { Work } from "./work.ts";

export type Topic =
  | "list.created"
  | "list.updated"
  | "list.deleted"
  | "list.paused"
  | "list.resumed"
  | "subscriber.created"
  | "subscriber.updated"
  | "subscriber.deleted"
  | "subscriber.requested"
  | "subscriber.confirmed"
  | "subscriber.subscribed"
  | "subscriber.unsubscribed"
  | "suppression.added"
  | "suppression.lifted"
  | "sequence.started"
  | "sequence.completed"
  | "message.sent"
  | "message.failed"
  | "message.skipped"
  | "message.deferred"
  | "message.unknown"
  | "message.requeued"
  | "message.dismissed"
  | "message.delivered"
  | "message.bounced"
  | "message.complained";

export interface NewEvent {
  workspaceId: string;
  listId?: string | null;
  subscriberId?: string | null;
  messageId?: string | null;
  data?: Prisma.JsonObject;
}

/**
 * What other features do about an event, inside the transaction that records it. This is how a
 * sign-up starts a sequence although `subscribers` knows nothing of `sequences`.
 */
export type Reaction = (work: Work, events: NewEvent[]) => Promise<void>;
export type Reactions = Partial<Record<Topic, Reaction>>[];

export async function recordEvents(work: Work, topic: Topic, events: NewEvent[]): Promise<void> {
  if (events.length === 0) return;
  await work.tx.$executeRaw`
    INSERT INTO "Event"
      ("workspaceId", "topic", "listId", "subscriberId", "messageId", "data", "occurredAt")
    SELECT "workspaceId", ${topic}, "listId", "subscriberId", "messageId",
      coalesce("data", '{}'), ${work.now}
    FROM json_to_recordset(${JSON.stringify(events)}::json)
      AS event ("workspaceId" uuid, "listId" uuid, "subscriberId" uuid, "messageId" uuid, "data" jsonb)`;
  for (const reactions of work.services.reactions) await reactions[topic]?.(work, events);
}
