import type { Message, Prisma } from "@dripline/db";
import type { Work } from "../../../platform/database/work.ts";
import { recordEvents } from "../../../platform/events/record-events.ts";
import type { NewEvent } from "../../../platform/events/topics.ts";

export type NewMessage = Pick<
  Message,
  | "workspaceId"
  | "source"
  | "sourceId"
  | "recipientKey"
  | "toEmail"
  | "subject"
  | "stream"
  | "priority"
> &
  Partial<Pick<Message, "id" | "queueId" | "listId" | "subscriberId" | "dueAt">> & {
    payload?: Prisma.JsonObject;
  };

export type QueuedMessage = Pick<Message, "id" | "sourceId" | "recipientKey" | "finishedAt">;

/**
 * Writes ledger rows, in the transaction that decides to send. A source and recipient only ever
 * have one row: a skipped one is queued again, and any other is returned as it stands.
 */
export async function queueMessages(work: Work, messages: NewMessage[]): Promise<QueuedMessage[]> {
  if (messages.length === 0) return [];
  work.wake("delivery.send");
  const queued = await work.tx.$queryRaw<QueuedMessage[]>`
    INSERT INTO "Message" ("id", "workspaceId", "queueId", "source", "sourceId", "recipientKey", "listId", "subscriberId",
      "toEmail", "subject", "payload", "stream", "priority", "status", "dueAt", "createdAt")
    SELECT coalesce("id", uuid_v7()), "workspaceId", coalesce("queueId", "sourceId"), "source", "sourceId", "recipientKey", "listId", "subscriberId",
      "toEmail", "subject", "payload", "stream", "priority", 'QUEUED', coalesce("dueAt", ${work.now}), ${work.now}
    FROM json_populate_recordset(NULL::"Message", ${JSON.stringify(messages)}::json)
    ON CONFLICT ("sourceId", "recipientKey") DO UPDATE
      SET "status" = 'QUEUED', "dueAt" = excluded."dueAt", "toEmail" = excluded."toEmail",
        "priority" = excluded."priority", "reason" = NULL, "finishedAt" = NULL
      WHERE "Message"."status" = 'SKIPPED'
    RETURNING "id", "sourceId", "recipientKey", "finishedAt"`;
  if (queued.length === messages.length) return queued;

  return work.tx.$queryRaw<QueuedMessage[]>`
    SELECT m."id", m."sourceId", m."recipientKey", m."finishedAt"
    FROM json_populate_recordset(NULL::"Message", ${JSON.stringify(messages)}::json) wanted
    JOIN "Message" m USING ("sourceId", "recipientKey")`;
}

/**
 * The same for a whole audience, which never leaves Postgres. `recipients` selects "subscriberId",
 * "toEmail", "listId", "queueId" and "dueAt". Whoever has a row of this source already is left alone.
 */
export async function queueAudience(
  work: Work,
  mail: Pick<Message, "workspaceId" | "source" | "sourceId" | "subject" | "priority">,
  recipients: Prisma.Sql,
): Promise<void> {
  await work.tx.$executeRaw`
    INSERT INTO "Message" ("workspaceId", "source", "sourceId", "queueId", "recipientKey", "listId", "subscriberId",
      "toEmail", "subject", "stream", "priority", "status", "dueAt", "createdAt")
    SELECT ${mail.workspaceId}, ${mail.source}, ${mail.sourceId}, "queueId", "subscriberId", "listId", "subscriberId",
      "toEmail", ${mail.subject}, 'BROADCAST', ${mail.priority}, 'QUEUED', "dueAt", ${work.now}
    FROM (${recipients}) recipient
    ON CONFLICT DO NOTHING`;
  work.wake("delivery.send");
}

/** Of these messages, locks those still queued, so that no worker can claim them meanwhile. */
export async function lockQueued({ tx }: Work, ids: string[]): Promise<Set<string>> {
  if (ids.length === 0) return new Set();
  const rows = await tx.$queryRaw<{ id: string }[]>`
    SELECT "id" FROM "Message" WHERE "id" = ANY(${ids}::uuid[]) AND "status" = 'QUEUED' FOR UPDATE`;
  return new Set(rows.map((row) => row.id));
}

/** Lets a source revise queued messages: defers each to `until`, or skips it. */
export async function reviseQueued(
  work: Work,
  revisions: { id: string; reason: string | null; until?: Date }[],
): Promise<void> {
  if (revisions.length === 0) return;
  const revised = await work.tx.$queryRaw<Message[]>`
    UPDATE "Message" m SET
      "reason" = r."reason",
      "dueAt" = coalesce(r."until", m."dueAt"),
      "status" = CASE WHEN r."until" IS NULL THEN 'SKIPPED' ELSE m."status" END,
      "finishedAt" = CASE WHEN r."until" IS NULL THEN ${work.now}::timestamptz END
    FROM json_to_recordset(${JSON.stringify(revisions)}::json) AS r ("id" uuid, "reason" text, "until" timestamptz)
    WHERE m."id" = r."id" AND m."status" = 'QUEUED'
    RETURNING m.*`;
  const skipped = revised.filter((message) => message.status === "SKIPPED");
  await recordEvents(
    work,
    "message.skipped",
    skipped.map((message) => messageEvent(message, { reason: message.reason })),
  );
  if (skipped.length < revised.length) work.wake("delivery.send");
}

export function messageEvent(
  {
    id,
    workspaceId,
    listId,
    subscriberId,
  }: Pick<Message, "id" | "workspaceId" | "listId" | "subscriberId">,
  data: Prisma.JsonObject = {},
): NewEvent {
  return { workspaceId, listId, subscriberId, messageId: id, data };
}
