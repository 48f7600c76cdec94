import { isDeepStrictEqual } from "node:util";
import type { Event, Prisma } from "@dripline/db";
import type { Work } from "../services.ts";
import type { InternalTopic, NewEvent, Topic } from "./topics.ts";

const IGNORED_COLUMNS = ["updatedAt", "revision"];

/** Appends events, and lets other features react, in the transaction of the change that they report. */
export async function recordEvents(work: Work, topic: Topic, events: NewEvent[]): Promise<void> {
  if (events.length === 0) return;
  await work.tx.$executeRaw`
    INSERT INTO "Event"
      ("workspaceId", "transactionId", "topic", "listId", "subscriberId", "messageId", "data", "occurredAt")
    SELECT "workspaceId", (SELECT event_transaction()), ${topic}, "listId", "subscriberId", "messageId",
      coalesce("data", '{}'), ${work.now}
    FROM json_to_recordset(${JSON.stringify(events)}::json)
      AS event ("workspaceId" uuid, "listId" uuid, "subscriberId" uuid, "messageId" uuid, "data" jsonb)`;
  await react(work, topic, events);
}

export function recordEvent(work: Work, topic: Topic, event: NewEvent): Promise<void> {
  return recordEvents(work, topic, [event]);
}

/** Records an edit with the names of what it changed, as `data.changed`, unless that is nothing. */
export async function recordEdit(
  work: Work,
  topic: Topic,
  event: NewEvent,
  { before, after }: Record<"before" | "after", Record<string, unknown>>,
): Promise<void> {
  const changed = Object.keys(after).filter(
    (key) => !IGNORED_COLUMNS.includes(key) && !isDeepStrictEqual(before[key], after[key]),
  );
  if (changed.length > 0)
    await recordEvent(work, topic, { ...event, data: { ...event.data, changed } });
}

/** Its topic starts with `custom.`, so that it can never collide with one of ours. */
export async function recordCustomEvent(
  work: Work,
  published: NewEvent & { data: { name: string; properties: Prisma.JsonObject } },
): Promise<Event> {
  const event = await work.tx.event.create({
    data: { ...published, topic: `custom.${published.data.name}`, occurredAt: work.now },
  });
  await react(work, "custom", [published]);
  return event;
}

/** Lets other features react to something that must not be stored. */
export async function react(
  work: Work,
  topic: Topic | InternalTopic,
  events: NewEvent[],
): Promise<void> {
  if (events.length === 0) return;
  for (const reactions of work.services.reactions) await reactions[topic]?.(work, events);
}
