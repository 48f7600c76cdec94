import type { Enrollment } from "@dripline/db";
import type { Work } from "../../../../platform/database/work.ts";
import { advanceSubscribers } from "./enroll.ts";
import { recipientKeyOf } from "./recipient-key.ts";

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

  for (const other of enrollments.filter(({ subscriberId }) => subscriberId === otherId)) {
    const kept = enrollments.find(
      ({ subscriberId, sequenceId }) => subscriberId === keepId && sequenceId === other.sequenceId,
    );
    if (!kept) continue;
    // What failed at the other address cannot be retried once its enrollment has gone, so it is still to come.
    const failed = await tx.message.findMany({
      where: {
        sourceId: { in: other.hadIds },
        recipientKey: recipientKeyOf(other),
        status: "FAILED",
      },
    });
    const had = other.hadIds.filter((id) => !failed.some(({ sourceId }) => sourceId === id));
    await tx.enrollment.update({
      where: { id: kept.id },
      data: {
        hadIds: [...new Set([...kept.hadIds, ...had])],
        passedIds: [...new Set([...kept.passedIds, ...other.passedIds])],
        previousAt: kept.previousAt > other.previousAt ? kept.previousAt : other.previousAt,
        mergedIds: [...kept.mergedIds, ...other.mergedIds, other.id],
        ...readersChoices(kept, other),
      },
    });
  }
  await advanceSubscribers(work, [keepId]);
}

/** The owner's pause or removal of a duplicate was about that duplicate. What the reader chose is about them. */
function readersChoices(kept: Enrollment, other: Enrollment): Partial<Enrollment> {
  const pausedBy = kept.pausedBy ?? (other.pausedBy === "READER" ? "READER" : null);
  const notBefore =
    Number(other.notBefore) > Number(kept.notBefore) ? other.notBefore : kept.notBefore;
  return {
    pausedBy,
    notBefore,
    hurriedAfterId: pausedBy || notBefore ? null : (kept.hurriedAfterId ?? other.hurriedAfterId),
    stopReason: other.stopReason === "REPLIED" ? "REPLIED" : kept.stopReason,
  };
}
