import { addSeconds, DAY } from "../../../../platform/clock.ts";
import type { Work } from "../../../../platform/database/work.ts";
import { changeEnrollment, type EnrollmentWithSequence } from "../progress/control-enrollment.ts";

export const BREAKS = new Map([
  ["week", { label: "For a week", days: 7 }],
  ["month", { label: "For a month", days: 30 }],
  ["open", { label: "Until I come back", days: null }],
]);

/** Whether this is the newest email that they got, or one whose outcome is still being recorded. */
export function isLatest(
  { hadIds, nextFollowUpId, messageId }: EnrollmentWithSequence,
  followUpId: string,
): boolean {
  return hadIds.at(-1) === followUpId || (messageId !== null && nextFollowUpId === followUpId);
}

export function isOnBreak(
  { pausedBy, notBefore }: Pick<EnrollmentWithSequence, "pausedBy" | "notBefore">,
  now: Date,
): boolean {
  return pausedBy === "READER" || (notBefore !== null && notBefore > now);
}

/** A reader sets their own pace only while the author allows it, and never against the author's pause. */
export function maySetPace({ sequence, status, pausedBy }: EnrollmentWithSequence): boolean {
  return (
    sequence.readerPace && pausedBy !== "OWNER" && (status === "ACTIVE" || status === "PAUSED")
  );
}

export async function hurry(
  work: Work,
  enrollment: EnrollmentWithSequence,
  followUpId: string,
): Promise<void> {
  if (
    !maySetPace(enrollment) ||
    !isLatest(enrollment, followUpId) ||
    enrollment.hurriedAfterId === followUpId
  )
    return;
  await changeEnrollment(work, enrollment, "sequence.hurried", {
    hurriedAfterId: followUpId,
    pausedBy: null,
    notBefore: null,
  });
}

export async function takeBreak(
  work: Work,
  enrollment: EnrollmentWithSequence,
  choice: string,
): Promise<void> {
  const chosen = BREAKS.get(choice);
  if (!chosen || !maySetPace(enrollment)) return;
  await changeEnrollment(work, enrollment, "sequence.paused", {
    pausedBy: chosen.days ? null : "READER",
    notBefore: chosen.days ? addSeconds(work.now, chosen.days * DAY) : null,
    hurriedAfterId: null,
  });
}

/** Allowed even if the author has since turned breaks off, so that nobody is left stranded in one. */
export async function endBreak(work: Work, enrollment: EnrollmentWithSequence): Promise<void> {
  if (!isOnBreak(enrollment, work.now) || enrollment.pausedBy === "OWNER") return;
  await changeEnrollment(work, enrollment, "sequence.resumed", { pausedBy: null, notBefore: null });
}
