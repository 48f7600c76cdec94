import { addSeconds, HOUR } from "../../../../platform/clock.ts";
import { inTransaction, type Work } from "../../../../platform/database/work.ts";
import { found } from "../../../../platform/input/input-error.ts";
import type { Services } from "../../../../platform/services.ts";
import { lockSequence } from "../editing/edit-sequence.ts";
import { loadGroups } from "../progress/load-groups.ts";
import { loadPlans, type SequencePlan } from "../progress/sequence-plan.ts";
import { sampleByStatus } from "./sample-enrollments.ts";
import { plannedProgressOf, upcomingSends } from "./upcoming-sends.ts";

/** Past this many people the figures come from a sample, so that the answer stays quick. */
export const MAX_COUNTED = 10_000;

export interface Impact {
  movedCount: number;
  mailedWithinHourCount: number;
  finishingCount: number;
  catchUp: { peopleCount: number; byDefault: boolean } | null;
  isEstimate: boolean;
}

export type Edit = (work: Work, catchUp: boolean | null | undefined) => Promise<unknown>;

/** Makes the real edit and undoes it, so that the preview cannot differ from what saving does. */
export async function editImpact(
  services: Services,
  workspaceId: string,
  { sequenceId, edit, catchUp }: { sequenceId: string; edit: Edit; catchUp?: boolean | null },
): Promise<Impact> {
  const { db, clock } = services;
  const tryEdit = (choice: boolean | null | undefined): Promise<RolledBackEdit> =>
    editAndRollBack(services, workspaceId, sequenceId, (work) => edit(work, choice));
  const { before, after } = await tryEdit(catchUp);
  const isPublishing = after.steps.some((step) => !before.steps.some(({ id }) => id === step.id));
  const skipping = isPublishing ? (await tryEdit(false)).after : null;

  const now = clock.now();
  const { enrollments, weightOf, isEstimate } = await sampleByStatus(
    db,
    before.id,
    ["ACTIVE", "PAUSED", "COMPLETED"],
    MAX_COUNTED,
  );
  const groups = await loadGroups(
    db,
    [before, after],
    enrollments.map((each) => each.subscriberId),
    now,
  );
  const people = enrollments.map((enrollment) => {
    const under = (plan: SequencePlan) =>
      plannedProgressOf(enrollment, groups(enrollment.subscriberId), plan, now);
    return {
      weight: weightOf(enrollment),
      was: under(before).progress,
      will: under(after),
      ifSkipping: skipping && under({ ...skipping, paused: true }).progress,
    };
  });
  const count = (test: (person: (typeof people)[number]) => unknown): number =>
    Math.round(people.filter(test).reduce((sum, { weight }) => sum + weight, 0));
  const rule = skipping?.skipRules.at(-1);
  const dueTime = (dueAt: Date | null): number | null =>
    dueAt && Math.max(dueAt.getTime(), now.getTime());

  return {
    movedCount: count(
      ({ was, will: { progress } }) =>
        was.nextFollowUpId !== progress.nextFollowUpId ||
        dueTime(was.dueAt) !== dueTime(progress.dueAt),
    ),
    mailedWithinHourCount: count(
      ({ will }) => !upcomingSends(will, after, now, addSeconds(now, HOUR)).next().done,
    ),
    finishingCount: count(
      ({ was, will }) => was.status === "ACTIVE" && will.progress.status === "COMPLETED",
    ),
    catchUp: rule
      ? {
          peopleCount: count(
            ({ was, ifSkipping }) =>
              ifSkipping?.passedIds.includes(rule.followUpId) &&
              !was.passedIds.includes(rule.followUpId),
          ),
          byDefault: rule.laterIds.length === 0,
        }
      : null,
    isEstimate,
  };
}

class RolledBackEdit extends Error {
  readonly before: SequencePlan;
  readonly after: SequencePlan;

  constructor(before: SequencePlan, after: SequencePlan) {
    super("Thrown to roll the edit back.");
    this.before = before;
    this.after = after;
  }
}

function editAndRollBack(
  services: Services,
  workspaceId: string,
  sequenceId: string,
  edit: (work: Work) => Promise<unknown>,
): Promise<RolledBackEdit> {
  return inTransaction<never>(services, async (work) => {
    const { id } = await lockSequence(work, workspaceId, sequenceId);
    const load = async (): Promise<SequencePlan> =>
      found((await loadPlans(work.tx, [id])).get(id), "sequence");
    const before = await load();
    await edit(work);
    throw new RolledBackEdit(before, await load());
  }).catch((error: unknown) => {
    if (error instanceof RolledBackEdit) return error;
    throw error;
  });
}
