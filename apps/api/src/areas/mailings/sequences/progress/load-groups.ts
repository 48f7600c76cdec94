import type { Transaction } from "@dripline/db";
import { InputError } from "../../../../platform/input/input-error.ts";
import { audienceCondition, type Selection } from "../../../audience/index.ts";
import type { SequencePlan } from "./sequence-plan.ts";

/** The tags and segments that a person has or is in, of those that the plans ask about. */
export type Groups = (subscriberId: string) => string[];

export async function loadGroups(
  db: Transaction,
  plans: Iterable<SequencePlan>,
  subscriberIds: string[],
  now: Date,
): Promise<Groups> {
  const asked = new Map<string, { workspaceId: string; selection: Selection }>();
  for (const { workspaceId, goalTagId, goalSegmentId, steps } of plans) {
    if (goalTagId) asked.set(goalTagId, { workspaceId, selection: { tagId: goalTagId } });
    for (const segmentId of [goalSegmentId, ...steps.map((step) => step.conditionSegmentId)]) {
      if (segmentId) asked.set(segmentId, { workspaceId, selection: { segmentId } });
    }
  }

  const groups = new Map<string, string[]>();
  for (const [groupId, { workspaceId, selection }] of asked) {
    for (const { id } of await membersOf(db, workspaceId, { ...selection, subscriberIds }, now)) {
      groups.set(id, [...(groups.get(id) ?? []), groupId]);
    }
  }
  return (subscriberId) => groups.get(subscriberId) ?? [];
}

async function membersOf(
  db: Transaction,
  workspaceId: string,
  selection: Selection,
  now: Date,
): Promise<{ id: string }[]> {
  try {
    const condition = await audienceCondition(db, workspaceId, selection, now);
    return await db.$queryRaw`SELECT s."id" FROM "Subscriber" s WHERE ${condition}`;
  } catch (error) {
    // Only a race can delete a segment that is in use. Nobody is in it then, and the sequence goes on.
    if (error instanceof InputError) return [];
    throw error;
  }
}
