import type { Enrollment, Prisma, Sequence } from "@dripline/db";
import { asId, scoped } from "../../../../platform/database/ids.ts";
import type { Work } from "../../../../platform/database/work.ts";
import { recordEvents } from "../../../../platform/events/record-events.ts";
import type { Topic } from "../../../../platform/events/topics.ts";
import { found, refusal } from "../../../../platform/input/input-error.ts";
import { lockQueued } from "../../../delivery/index.ts";
import { advanceEnrollments } from "./advance-enrollments.ts";
import { enroll } from "./enroll.ts";
import { loadPlans } from "./sequence-plan.ts";

export type EnrollmentWithSequence = Enrollment & { sequence: Sequence };

export interface Person {
  subscriberId: string;
  sequenceId: string;
}

/**
 * Locks an enrollment and catches it up with edits, so that a change applies to the person's real
 * progress.
 */
export async function lockCurrentEnrollment(
  work: Work,
  id: string,
): Promise<EnrollmentWithSequence | null> {
  await advanceEnrollments(work, [id]);
  return work.tx.enrollment.findUnique({ where: { id }, include: { sequence: true } });
}

export async function changeEnrollment(
  work: Work,
  { id, workspaceId, subscriberId, sequence }: EnrollmentWithSequence,
  topic: Topic,
  change: Prisma.EnrollmentUpdateInput,
): Promise<void> {
  await work.tx.enrollment.update({ where: { id }, data: change });
  const data = { sequenceId: sequence.id, sequence: sequence.name };
  await recordEvents(work, topic, [{ workspaceId, subscriberId, listId: sequence.listId, data }]);
  await advanceEnrollments(work, [id], { urgent: true });
}

export async function startEnrollment(
  work: Work,
  workspaceId: string,
  { subscriberId, sequenceId }: Person,
): Promise<void> {
  const { tx } = work;
  const sequence = found(
    await tx.sequence.findFirst({ where: scoped(workspaceId, sequenceId) }),
    "sequence",
    "sequenceId",
  );
  const where = { ...scoped(workspaceId, subscriberId), deletedAt: null };
  const { id } = found(await tx.subscriber.findFirst({ where }), "subscriber", "subscriberId");
  if (await enroll(work, sequence, [id], { urgent: true })) return;

  throw (await tx.enrollment.findFirst({ where: { subscriberId: id, sequenceId: sequence.id } }))
    ? refusal(
        "ALREADY_EXISTS",
        "subscriberId",
        "They have been in this sequence already. Restart it to send it again.",
      )
    : refusal(
        "NOT_ALLOWED",
        "subscriberId",
        "They are not an active subscriber of this sequence's list.",
      );
}

export async function pauseEnrollment(
  work: Work,
  workspaceId: string,
  person: Person,
): Promise<void> {
  await changeEnrollment(
    work,
    await lockOwnEnrollment(work, workspaceId, person),
    "sequence.paused",
    {
      pausedBy: "OWNER",
    },
  );
}

export async function resumeEnrollment(
  work: Work,
  workspaceId: string,
  person: Person,
): Promise<void> {
  await changeEnrollment(
    work,
    await lockOwnEnrollment(work, workspaceId, person),
    "sequence.resumed",
    {
      pausedBy: null,
      notBefore: null,
    },
  );
}

export async function removeEnrollment(
  work: Work,
  workspaceId: string,
  person: Person,
): Promise<void> {
  await changeEnrollment(
    work,
    await lockOwnEnrollment(work, workspaceId, person),
    "sequence.removed",
    {
      stopReason: "REMOVED",
    },
  );
}

/** Skips the next follow-up, or all that are left before `followUpId`. */
export async function skipAhead(
  work: Work,
  workspaceId: string,
  { followUpId, ...person }: Person & { followUpId?: string | null },
): Promise<void> {
  const enrollment = await lockOwnEnrollment(work, workspaceId, person);
  await refuseInFlight(work, enrollment);
  const done = [...enrollment.hadIds, ...enrollment.passedIds];
  const [plan] = (await loadPlans(work.tx, [enrollment.sequenceId])).values();
  const remaining = (plan?.steps ?? []).map(({ id }) => id).filter((id) => !done.includes(id));
  const count = followUpId ? remaining.indexOf(asId(followUpId)) : Math.min(1, remaining.length);
  if (count < 0)
    throw refusal(
      "INVALID",
      "followUpId",
      "Choose a published follow-up that they have yet to get.",
    );
  if (remaining.length === 0) throw refusal("NOT_ALLOWED", null, "They have nothing left to skip.");
  await changeEnrollment(work, enrollment, "sequence.skipped", {
    passedIds: { push: remaining.slice(0, count) },
  });
}

export async function restartEnrollment(
  work: Work,
  workspaceId: string,
  person: Person,
): Promise<void> {
  const enrollment = await lockOwnEnrollment(work, workspaceId, person);
  await refuseInFlight(work, enrollment);
  await changeEnrollment(work, enrollment, "sequence.restarted", {
    run: { increment: 1 },
    status: "ACTIVE",
    stopReason: null,
    hadIds: [],
    passedIds: [],
    previousAt: work.now,
    pausedBy: null,
    notBefore: null,
    hurriedAfterId: null,
  });
}

async function lockOwnEnrollment(
  work: Work,
  workspaceId: string,
  { subscriberId, sequenceId }: Person,
): Promise<EnrollmentWithSequence> {
  const where = { workspaceId, subscriberId: asId(subscriberId), sequenceId: asId(sequenceId) };
  const row = await work.tx.enrollment.findFirst({ where });
  const enrollment = row && (await lockCurrentEnrollment(work, row.id));
  if (!enrollment)
    throw refusal("NOT_FOUND", "subscriberId", "They have not been in this sequence.");
  return enrollment;
}

async function refuseInFlight(work: Work, { messageId }: Enrollment): Promise<void> {
  if (messageId && !(await lockQueued(work, [messageId])).has(messageId)) {
    throw refusal(
      "NOT_ALLOWED",
      null,
      "An email to them is on its way. Try again in a few minutes.",
    );
  }
}
