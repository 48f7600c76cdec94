import type { Sequence, SkipRule, Transaction } from "@dripline/db";
import type { Timing } from "../schedule/next-send-time.ts";

export interface Step extends Timing {
  id: string;
  subject: string;
  conditionSegmentId: string | null;
}

/** All that decides what people in a sequence get next, as of one revision. */
export interface SequencePlan extends Pick<
  Sequence,
  "id" | "workspaceId" | "listId" | "name" | "revision" | "paused" | "goalTagId" | "goalSegmentId"
> {
  listTimeZone: string;
  /** The published follow-ups, in order. */
  steps: Step[];
  skipRules: Pick<SkipRule, "revision" | "followUpId" | "earlierIds" | "laterIds">[];
}

export type Plans = Map<string, SequencePlan>;

/** One statement, so that the steps and rules are those of the revision even during an edit. */
export async function loadPlans(db: Transaction, sequenceIds: string[]): Promise<Plans> {
  const plans = await db.$queryRaw<SequencePlan[]>`
    SELECT s.*, l."timeZone" AS "listTimeZone",
      (SELECT coalesce(json_agg(step ORDER BY step."position"), '[]') FROM (
        SELECT "id", "position", "subject", "delay", "delayUnit", "sendWindows", "conditionSegmentId" FROM "FollowUp"
        WHERE "sequenceId" = s."id" AND "published" AND "deletedAt" IS NULL) step) AS "steps",
      (SELECT coalesce(json_agg(rule ORDER BY rule."revision"), '[]') FROM "SkipRule" rule
        WHERE rule."sequenceId" = s."id") AS "skipRules"
    FROM "Sequence" s JOIN "List" l ON l."id" = s."listId"
    WHERE s."id" = ANY(${[...new Set(sequenceIds)]}::uuid[])`;
  return new Map(plans.map((plan) => [plan.id, plan]));
}
