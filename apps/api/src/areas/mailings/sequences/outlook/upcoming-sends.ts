import type { LoadedEnrollment } from "../progress/load-enrollments.ts";
import {
  planEnrollment,
  type Progress,
  type SubscriberState,
} from "../progress/plan-enrollment.ts";
import type { SequencePlan } from "../progress/sequence-plan.ts";

export interface PlannedProgress {
  progress: Progress;
  person: SubscriberState;
}

/**
 * A person's progress under a plan, whether or not a job has replanned them yet. Mail in flight
 * counts as sent.
 */
export function plannedProgressOf(
  enrollment: LoadedEnrollment,
  groupIds: string[],
  plan: SequencePlan,
  now: Date,
): PlannedProgress {
  const hadNextAt = enrollment.messageIsInFlight ? now : enrollment.hadNextAt;
  const { timeZone, obstacle, pausedBy, notBefore, hurriedAfterId } = enrollment;
  const person = { timeZone, obstacle, pausedBy, notBefore, hurriedAfterId, groupIds, hadNextAt };
  const progress = planEnrollment(enrollment, person, plan, now);
  return { progress, person: { ...person, hadNextAt: null } };
}

/** Their sends up to `until`, if each goes on time and nothing about them changes. */
export function* upcomingSends(
  { progress, person }: PlannedProgress,
  plan: SequencePlan,
  now: Date,
  until: Date,
): Generator<Date> {
  if (plan.paused) return;
  while (progress.dueAt && progress.dueAt <= until) {
    const moment = progress.dueAt > now ? progress.dueAt : now;
    // Planning again at that moment evaluates its condition.
    progress = planEnrollment(progress, person, plan, moment);
    if (!progress.dueAt || progress.dueAt > moment) continue;
    yield moment;
    progress = planEnrollment(progress, { ...person, hadNextAt: moment }, plan, moment);
  }
}
