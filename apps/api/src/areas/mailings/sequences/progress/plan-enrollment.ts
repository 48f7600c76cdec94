import type { Enrollment, StopReason } from "@dripline/db";
import { nextSendTime } from "../schedule/next-send-time.ts";
import type { SequencePlan, Step } from "./sequence-plan.ts";

export type Progress = Pick<
  Enrollment,
  | "status"
  | "stopReason"
  | "hadIds"
  | "passedIds"
  | "previousAt"
  | "nextFollowUpId"
  | "dueAt"
  | "revision"
>;

export interface SubscriberState extends Pick<
  Enrollment,
  "pausedBy" | "notBefore" | "hurriedAfterId"
> {
  timeZone: string | null;
  /** Why this person must get no mail from the list now. */
  obstacle: StopReason | null;
  /** When the awaited follow-up went out, failed for good or was left unknown, if it has. */
  hadNextAt: Date | null;
  /** Their tags and segments, of those that the plan names. */
  groupIds: string[];
}

/**
 * Works out a person's progress only from the follow-ups that they got: not from a position, and
 * not from what was planned before. Running it twice gives the same answer.
 */
export function planEnrollment(
  before: Progress,
  person: SubscriberState,
  plan: SequencePlan,
  now: Date,
): Progress {
  const justHad = person.hadNextAt && before.nextFollowUpId;
  const hadIds =
    justHad && !before.hadIds.includes(justHad) ? [...before.hadIds, justHad] : before.hadIds;
  const passedIds = applySkipRules({ ...before, hadIds }, plan);
  const remaining = plan.steps.filter(({ id }) => !hadIds.includes(id) && !passedIds.includes(id));

  const idle: Progress = {
    status: "COMPLETED",
    hadIds,
    passedIds,
    previousAt: person.hadNextAt ?? before.previousAt,
    revision: plan.revision,
    stopReason: null,
    nextFollowUpId: null,
    dueAt: null,
  };
  if (isEnded(before)) return { ...idle, status: "STOPPED", stopReason: before.stopReason };
  if (person.obstacle && remaining.length > 0)
    return { ...idle, status: "STOPPED", stopReason: person.obstacle };

  // Delays count from a person's return to the list. An undone deletion is not a return.
  const isReturning = before.status === "STOPPED" && before.stopReason !== "DELETED";
  if (remaining.length === 0) return idle;
  const present = { ...idle, previousAt: isReturning ? now : idle.previousAt };
  if (person.groupIds.some((id) => id === plan.goalTagId || id === plan.goalSegmentId)) {
    return { ...idle, status: "STOPPED", stopReason: "GOAL_REACHED" };
  }
  if (person.pausedBy) return { ...present, status: "PAUSED" };

  for (const next of remaining) {
    const dueAt = dueTime(present, next, person, plan, now);
    // A condition is evaluated when the follow-up is about to go, and not before.
    if (
      dueAt <= now &&
      !plan.paused &&
      next.conditionSegmentId &&
      !person.groupIds.includes(next.conditionSegmentId)
    ) {
      passedIds.push(next.id);
      continue;
    }
    const stillDue =
      next.id === before.nextFollowUpId && dueAt <= now && before.dueAt && before.dueAt <= now;
    return {
      ...present,
      status: "ACTIVE",
      nextFollowUpId: next.id,
      dueAt: stillDue ? before.dueAt : dueAt,
    };
  }
  return present;
}

/** These stops last until a restart. The others end when their cause does. */
export function isEnded({ stopReason }: Pick<Progress, "stopReason">): boolean {
  return stopReason === "REMOVED" || stopReason === "GOAL_REACHED" || stopReason === "REPLIED";
}

export function isHurried(
  { hadIds }: Pick<Progress, "hadIds">,
  { hurriedAfterId }: SubscriberState,
): boolean {
  return hurriedAfterId !== null && hurriedAfterId === hadIds.at(-1);
}

function dueTime(
  progress: Pick<Progress, "hadIds" | "previousAt">,
  step: Step,
  person: SubscriberState,
  plan: SequencePlan,
  now: Date,
): Date {
  if (isHurried(progress, person)) return now;
  const soonest = person.notBefore && person.notBefore > now ? person.notBefore : now;
  return nextSendTime(progress.previousAt, step, person.timeZone ?? plan.listTimeZone, soonest);
}

/**
 * Progress only changes once it has caught up, so it is still what it was at each edit since this
 * person's revision, and applying the rules late gives the same result as applying them then.
 */
function applySkipRules({ hadIds, passedIds, revision }: Progress, plan: SequencePlan): string[] {
  const passed = [...passedIds];
  const isDone = (id: string): boolean => hadIds.includes(id) || passed.includes(id);
  for (const rule of plan.skipRules) {
    if (rule.revision <= revision || isDone(rule.followUpId)) continue;
    const isPast =
      rule.earlierIds.every(isDone) && (rule.laterIds.length === 0 || rule.laterIds.some(isDone));
    if (isPast) passed.push(rule.followUpId);
  }
  return passed;
}
