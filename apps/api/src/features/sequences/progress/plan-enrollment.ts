import type { Enrollment, StopReason } from "@dripline/db";
import { nextSendTime } from "../schedule/next-send-time.ts";
import type { SequencePlan } from "./sequence-plan.ts";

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

export interface Circumstances {
  timeZone: string | null;
  /** Why this person must get no mail from the list now. */
  obstacle: StopReason | null;
  /** When the awaited follow-up went out, failed for good or was left unknown, if it has. */
  hadNextAt: Date | null;
}

/**
 * Works out where a person stands from what they have had, and nothing else: not from a position,
 * and not from what was planned before. Running it twice gives the same answer.
 */
export function planEnrollment(
  before: Progress,
  person: Circumstances,
  plan: SequencePlan,
  now: Date,
): Progress {
  const justHad = person.hadNextAt && before.nextFollowUpId;
  const hadIds =
    justHad && !before.hadIds.includes(justHad) ? [...before.hadIds, justHad] : before.hadIds;
  const passedIds = applySkipRules({ ...before, hadIds }, plan);
  const next = plan.steps.find(({ id }) => !hadIds.includes(id) && !passedIds.includes(id));

  const idle = {
    hadIds,
    passedIds,
    previousAt: person.hadNextAt ?? before.previousAt,
    revision: plan.revision,
    stopReason: null,
    nextFollowUpId: null,
    dueAt: null,
  };
  if (!next) return { ...idle, status: "COMPLETED" };
  if (person.obstacle) return { ...idle, status: "STOPPED", stopReason: person.obstacle };

  // Someone who comes back counts from their return. An undone deletion is no absence.
  const isReturning = before.status === "STOPPED" && before.stopReason !== "DELETED";
  const previousAt = isReturning ? now : idle.previousAt;
  const dueAt = nextSendTime(previousAt, next, person.timeZone ?? plan.listTimeZone, now);
  const stillDue =
    next.id === before.nextFollowUpId && dueAt <= now && before.dueAt && before.dueAt <= now;
  return {
    ...idle,
    status: "ACTIVE",
    previousAt,
    nextFollowUpId: next.id,
    dueAt: stillDue ? before.dueAt : dueAt,
  };
}

/**
 * Progress only changes here, so it is still what it was at each edit since this person's revision,
 * and applying the rules late gives the same result as applying them then.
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
