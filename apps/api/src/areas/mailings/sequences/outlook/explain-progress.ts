import { Prisma, type EnrollmentStatus, type Sequence, type Transaction } from "@dripline/db";
import { STOPPED_BECAUSE } from "../progress/advance-enrollments.ts";
import { loadEnrollments } from "../progress/load-enrollments.ts";
import { loadGroups } from "../progress/load-groups.ts";
import { isHurried } from "../progress/plan-enrollment.ts";
import { loadPlans, type SequencePlan } from "../progress/sequence-plan.ts";
import { isOnBreak } from "../reader-pace/change-pace.ts";
import { explainSendTime } from "../schedule/explain-send-time.ts";
import { plannedProgressOf, type PlannedProgress } from "./upcoming-sends.ts";

/** Where one person stands in one sequence of their lists. With no status, they have not started it. */
export interface SequenceProgress {
  sequence: Sequence;
  status: EnrollmentStatus | null;
  nextFollowUpId: string | null;
  dueAt: Date | null;
  hadCount: number;
  onBreak: boolean;
  explanation: string;
}

const NOT_STARTED: Record<Sequence["trigger"], string> = {
  JOIN: "They were added without starting it.",
  TAG: "It starts when they get its tag.",
  SEQUENCE: "It starts when they finish the sequence before it.",
  EVENT: "It starts when its event is published for them.",
  MANUAL: "It starts only when you start it.",
};

export async function explainProgress(
  db: Transaction,
  subscriberId: string,
  now: Date,
): Promise<SequenceProgress[]> {
  const memberships = await db.membership.findMany({ where: { subscriberId } });
  const sequences = await db.sequence.findMany({
    where: { listId: { in: memberships.map(({ listId }) => listId) } },
    orderBy: { id: "asc" },
  });
  const enrollments = await loadEnrollments(db, Prisma.sql`e."subscriberId" = ${subscriberId}`);
  const plans = await loadPlans(
    db,
    enrollments.map((each) => each.sequenceId),
  );
  const groupIds = (await loadGroups(db, plans.values(), [subscriberId], now))(subscriberId);
  const queued = await db.message.findMany({
    where: {
      id: { in: enrollments.flatMap(({ messageId }) => messageId ?? []) },
      status: "QUEUED",
    },
  });

  return sequences.map((sequence) => {
    const enrollment = enrollments.find(({ sequenceId }) => sequenceId === sequence.id);
    const plan = plans.get(sequence.id);
    if (!enrollment || !plan) {
      const status = memberships.find(({ listId }) => listId === sequence.listId)?.status;
      const followsAnother =
        sequence.trigger === "MANUAL" &&
        sequences.some((each) => each.nextSequenceId === sequence.id);
      const explanation =
        status === "ACTIVE"
          ? NOT_STARTED[followsAnother ? "SEQUENCE" : sequence.trigger]
          : status === "PENDING"
            ? "They have yet to confirm."
            : STOPPED_BECAUSE.UNSUBSCRIBED;
      return {
        sequence,
        status: null,
        nextFollowUpId: null,
        dueAt: null,
        hadCount: 0,
        onBreak: false,
        explanation,
      };
    }

    const planned = plannedProgressOf(enrollment, groupIds, plan, now);
    const { status, nextFollowUpId, dueAt, hadIds } = planned.progress;
    const message = queued.find(({ id }) => id === enrollment.messageId);
    const explanation =
      message && dueAt && dueAt <= now && !plan.paused
        ? `It is due, and in the queue. ${message.reason ?? ""}`.trim()
        : explain(planned, plan, now);
    const onBreak = (status === "ACTIVE" || status === "PAUSED") && isOnBreak(enrollment, now);
    const hadCount = hadIds.length;
    return { sequence, status, nextFollowUpId, dueAt, hadCount, onBreak, explanation };
  });
}

function explain({ progress, person }: PlannedProgress, plan: SequencePlan, now: Date): string {
  const step = plan.steps.find(({ id }) => id === progress.nextFollowUpId);
  if (progress.stopReason) return STOPPED_BECAUSE[progress.stopReason];
  if (progress.status === "PAUSED") {
    return person.pausedBy === "READER"
      ? "They are taking a break until they choose to carry on."
      : "It is paused for them until you resume it.";
  }
  if (!step || !progress.dueAt) {
    return plan.steps.length === 0
      ? "It has no published follow-ups yet."
      : "They have reached the end.";
  }
  if (plan.paused) return "The sequence is paused. Nothing goes out until it is resumed.";

  const condition = step.conditionSegmentId
    ? " It goes only if they are in its segment by then."
    : "";
  if (isHurried(progress, person)) return "They asked for it now.";
  if (person.notBefore && person.notBefore > now)
    return `They are taking a break, and carry on once that is over.${condition}`;
  const previousEvent =
    progress.hadIds.length > 0 ? "they were last mailed or came back" : "they started";
  const zone = person.timeZone ?? plan.listTimeZone;
  return (
    explainSendTime({
      previous: progress.previousAt,
      previousEvent,
      timing: step,
      zone,
      sendAt: progress.dueAt,
    }) + condition
  );
}
