import type { Message } from "@dripline/db";
import { withFields, withoutReaderLinks } from "@dripline/mailer";
import type { Work } from "../../../platform/database/work.ts";
import { recordEvents } from "../../../platform/events/record-events.ts";
import { storableText } from "../../../platform/input/parse-input.ts";
import type { FinishedMessage, MessageSources } from "./message-source.ts";
import type { Outcome } from "./outcomes.ts";
import { messageEvent } from "./queue-messages.ts";

type Moved = Pick<
  Message,
  | "id"
  | "workspaceId"
  | "listId"
  | "subscriberId"
  | "source"
  | "sourceId"
  | "recipientKey"
  | "status"
  | "reason"
  | "finishedAt"
>;

/**
 * The one place where a claimed message changes state. An outcome applies only while the message is
 * still open in the given batch. Acceptance always applies, however late it arrives, since it means
 * that the mail went out.
 */
export async function recordOutcomes(
  work: Work,
  sources: MessageSources,
  batchId: string | null,
  outcomes: Outcome[],
): Promise<void> {
  if (outcomes.length === 0) return;
  const json = JSON.stringify(outcomes.map(storable));
  const moved = await work.tx.$queryRaw<Moved[]>`
    UPDATE "Message" m SET
      "status" = o."status", "reason" = o."reason", "providerId" = o."providerId", "sentAt" = o."sentAt",
      "dueAt" = coalesce(o."dueAt", m."dueAt"),
      "attempts" = coalesce(o."attempts", m."attempts"),
      "subject" = CASE WHEN m."toEmail" = '' THEN '' ELSE coalesce(o."subject", m."subject") END,
      ("tracksOpens", "tracksClicks") = (
        SELECT coalesce(bool_or(b."tracksOpens"), m."tracksOpens"), coalesce(bool_or(b."tracksClicks"), m."tracksClicks")
        FROM "Batch" b WHERE b."id" = m."batchId"),
      "finishedAt" = CASE WHEN o."final" THEN ${work.now}::timestamptz END
    FROM json_to_recordset(${json}::json) AS o (
      "id" uuid, "status" "MessageStatus", "final" boolean, "reason" text, "dueAt" timestamptz,
      "attempts" int, "providerId" text, "sentAt" timestamptz, "subject" text)
    WHERE m."id" = o."id" AND CASE o."status"
      WHEN 'SENT' THEN m."status" <> 'SENT'
      ELSE m."status" IN ('SENDING', 'UNKNOWN') AND m."batchId" = ${batchId}::uuid END
    RETURNING m."id", m."workspaceId", m."listId", m."subscriberId", m."source", m."sourceId",
      m."recipientKey", m."status", m."reason", m."finishedAt"`;

  const topics = new Map(outcomes.map((outcome) => [outcome.id, outcome.topic]));
  for (const topic of new Set(topics.values())) {
    if (!topic) continue;
    const events = moved
      .filter((message) => topics.get(message.id) === topic)
      .map((message) => messageEvent(message, message.reason ? { reason: message.reason } : {}));
    await recordEvents(work, topic, events);
  }

  const finished = moved.filter((message) => message.finishedAt);
  await tellSources(work, sources, finished);
}

export async function tellSources(
  work: Work,
  sources: MessageSources,
  finished: (FinishedMessage & Pick<Message, "source">)[],
): Promise<void> {
  for (const source of new Set(finished.map((message) => message.source))) {
    await sources[source].finished?.(
      work,
      finished.filter((message) => message.source === source),
    );
  }
}

// One odd character from a template or a provider must not keep a whole batch from being recorded.
function storable(outcome: Outcome): Outcome {
  const { reason, subject } = outcome;
  return withFields(outcome, {
    reason: reason && storableText(reason.slice(0, 2000)),
    subject: subject && storableText(withoutReaderLinks(subject)),
  });
}
