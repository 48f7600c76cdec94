import type { Work } from "../../../../platform/database/work.ts";
import { refusal } from "../../../../platform/input/input-error.ts";
import { advanceSubscribers } from "./enroll.ts";

/** A follow-up that either merged subscriber got counts as sent, so that nothing is sent again. */
export async function mergeEnrollments(work: Work, keepId: string, otherId: string): Promise<void> {
  const { tx } = work;
  // First, since the membership has moved already and they would otherwise seem to have left.
  await tx.enrollment.updateMany({
    where: { subscriberId: otherId, sequence: { enrollments: { none: { subscriberId: keepId } } } },
    data: { subscriberId: keepId },
  });
  // Both must have caught up with the same edits before their progress can be added together.
  await advanceSubscribers(work, [keepId, otherId]);
  const enrollments = await tx.enrollment.findMany({
    where: { subscriberId: { in: [keepId, otherId] } },
  });
  const messageIds = enrollments.flatMap(({ messageId }) => messageId ?? []);
  if (
    await tx.message.findFirst({ where: { id: { in: messageIds }, status: { not: "QUEUED" } } })
  ) {
    throw refusal(
      "NOT_ALLOWED",
      null,
      "An email to one of them is on its way. Try again in a few minutes.",
    );
  }

  for (const other of enrollments.filter(({ subscriberId }) => subscriberId === otherId)) {
    const kept = enrollments.find(
      ({ subscriberId, sequenceId }) => subscriberId === keepId && sequenceId === other.sequenceId,
    );
    if (!kept) continue;
    await tx.enrollment.update({
      where: { id: kept.id },
      data: {
        hadIds: [...new Set([...kept.hadIds, ...other.hadIds])],
        passedIds: [...new Set([...kept.passedIds, ...other.passedIds])],
        previousAt: kept.previousAt > other.previousAt ? kept.previousAt : other.previousAt,
      },
    });
  }
  await advanceSubscribers(work, [keepId]);
}
