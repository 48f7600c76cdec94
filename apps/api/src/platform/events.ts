import type { Work } from "./services.ts";
import type { NewEvent, Topic } from "./topics.ts";

/** Appends events, and lets other features react, in the transaction of the change that they report. */
export async function recordEvents(work: Work, topic: Topic, events: NewEvent[]): Promise<void> {
  if (events.length === 0) return;
  await work.tx.$executeRaw`
    INSERT INTO "Event"
      ("workspaceId", "topic", "listId", "subscriberId", "messageId", "data", "occurredAt")
    SELECT "workspaceId", ${topic}, "listId", "subscriberId", "messageId",
      coalesce("data", '{}'), ${work.now}
    FROM json_to_recordset(${JSON.stringify(events)}::json)
      AS event ("workspaceId" uuid, "listId" uuid, "subscriberId" uuid, "messageId" uuid, "data" jsonb)`;
  await react(work, topic, events);
}

/** Lets other features react to something that must not be stored. */
export async function react(work: Work, topic: Topic, events: NewEvent[]): Promise<void> {
  for (const reactions of work.services.reactions) await reactions[topic]?.(work, events);
}
