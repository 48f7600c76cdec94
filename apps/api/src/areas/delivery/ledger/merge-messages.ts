import type { Message, MessageStatus } from "@dripline/db";
import type { Work } from "../../../platform/database/work.ts";
import { recordEvents } from "../../../platform/events/record-events.ts";
import { refusal } from "../../../platform/input/input-error.ts";
import { messageEvent } from "./queue-messages.ts";

type Copy = Pick<Message, "id" | "source" | "sourceId" | "subscriberId" | "status" | "finishedAt">;

const PROGRESS: Record<MessageStatus, number> = {
  SKIPPED: 0,
  FAILED: 1,
  QUEUED: 2,
  SENDING: 3,
  UNKNOWN: 3,
  SENT: 3,
};

/** Moves a merged subscriber's mail to the one who is kept. What both were to get goes once. */
export async function mergeMessages(work: Work, keptId: string, mergedId: string): Promise<void> {
  const { tx, now } = work;
  const copies = await tx.$queryRaw<Copy[]>`
    SELECT "id", "source", "sourceId", "subscriberId", "status", "finishedAt" FROM "Message"
    WHERE "subscriberId" IN (${keptId}, ${mergedId}) AND "stream" = 'BROADCAST' ORDER BY "id" FOR UPDATE`;
  if (copies.some(({ status, finishedAt }) => status !== "QUEUED" && !finishedAt)) {
    throw refusal(
      "NOT_ALLOWED",
      null,
      "An email to one of them is on its way. Try again in a few minutes.",
    );
  }

  const reason = "It was for a merged duplicate, and the subscriber has it only once.";
  const spare = copies.filter(
    (copy) => isWaiting(copy) && copies.some((other) => replaces(other, copy, keptId)),
  );
  const skipped = await tx.message.updateManyAndReturn({
    where: { id: { in: spare.map(({ id }) => id) } },
    data: { status: "SKIPPED", reason, finishedAt: now, dismissedAt: null },
  });
  await recordEvents(
    work,
    "message.skipped",
    skipped.map((message) => messageEvent(message, { reason })),
  );

  // Under the kept subscriber's key, it stops a broadcast that has yet to reach them from writing another.
  await tx.$executeRaw`
    UPDATE "Message" m SET "subscriberId" = ${keptId}, "recipientKey" = CASE
      WHEN "recipientKey" = ${mergedId}::text AND NOT EXISTS (
        SELECT FROM "Message" WHERE "sourceId" = m."sourceId" AND "recipientKey" = ${keptId}::text)
      THEN ${keptId}::text ELSE "recipientKey" END
    WHERE "subscriberId" = ${mergedId}::uuid`;
  await tx.messageTrace.updateMany({
    where: { subscriberId: mergedId },
    data: { subscriberId: keptId },
  });
}

/** A queued follow-up is its enrollment's to decide. */
function isWaiting({ source, status }: Copy): boolean {
  return status === "FAILED" || (status === "QUEUED" && source !== "FOLLOW_UP");
}

function replaces(other: Copy, copy: Copy, keptId: string): boolean {
  if (other.sourceId !== copy.sourceId || other.subscriberId === copy.subscriberId) return false;
  if (other.source === "FOLLOW_UP") return PROGRESS[other.status] === PROGRESS.SENT;
  const lead = PROGRESS[other.status] - PROGRESS[copy.status];
  return lead > 0 || (lead === 0 && other.subscriberId === keptId);
}
