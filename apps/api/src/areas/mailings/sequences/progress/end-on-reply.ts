import type { Work } from "../../../../platform/database/work.ts";
import type { NewEvent } from "../../../../platform/events/topics.ts";
import { changeEnrollment, lockCurrentEnrollment } from "./control-enrollment.ts";
import { isEnded } from "./plan-enrollment.ts";

/** A reply ends only the sequence whose email it answers, and only if its author chose that. */
export async function endOnReply(work: Work, replies: NewEvent[]): Promise<void> {
  for (const { subscriberId, messageId } of replies) {
    if (!subscriberId || !messageId) continue;
    const [row] = await work.tx.$queryRaw<{ id: string }[]>`
      SELECT e."id" FROM (SELECT "id", "sourceId" FROM "Message" UNION ALL SELECT "id", "sourceId" FROM "MessageTrace") m
      JOIN "FollowUp" f ON f."id" = m."sourceId"
      JOIN "Sequence" q ON q."id" = f."sequenceId" AND q."endsOnReply"
      JOIN "Enrollment" e ON e."sequenceId" = q."id" AND e."subscriberId" = ${subscriberId}
      WHERE m."id" = ${messageId}`;
    const enrollment = row && (await lockCurrentEnrollment(work, row.id));
    if (enrollment && enrollment.status !== "COMPLETED" && !isEnded(enrollment)) {
      await changeEnrollment(work, enrollment, "sequence.ended_by_reply", {
        stopReason: "REPLIED",
      });
    }
  }
}
