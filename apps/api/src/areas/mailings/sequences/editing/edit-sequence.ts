import type { FollowUp, Sequence } from "@dripline/db";
import { asId } from "../../../../platform/database/ids.ts";
import type { Work } from "../../../../platform/database/work.ts";
import { found } from "../../../../platform/input/input-error.ts";

export interface LockedSequence extends Sequence {
  /** Drafts too, in order. */
  followUps: FollowUp[];
}

/** Serialises edits to one sequence. Sending does not wait for this lock. */
export async function lockSequence(
  { tx }: Work,
  workspaceId: string,
  id: string,
): Promise<LockedSequence> {
  const [row] = await tx.$queryRaw<Sequence[]>`
    SELECT * FROM "Sequence" WHERE "id" = ${asId(id)} AND "workspaceId" = ${workspaceId} FOR NO KEY UPDATE`;
  const sequence = found(row, "sequence", "sequenceId");
  const followUps = await tx.followUp.findMany({
    where: { sequenceId: sequence.id, deletedAt: null },
    orderBy: { position: "asc" },
  });
  return { ...sequence, followUps };
}

/**
 * Marks every enrollment in the sequence as stale, in constant time. A job then replans them, and
 * any that falls due or is about to be sent before then is replanned at that moment.
 */
export async function reviseSequence(work: Work, sequence: Sequence): Promise<number> {
  const revision = sequence.revision + 1;
  await work.tx.sequence.update({ where: { id: sequence.id }, data: { revision } });
  work.wake("sequences.advance");
  return revision;
}

/** By default, people who had finished get a new last follow-up, and people past a new middle one do not. */
export async function publishInto(
  work: Work,
  sequence: LockedSequence,
  followUp: FollowUp,
  catchUp: boolean | null | undefined,
): Promise<void> {
  const others = sequence.followUps.filter((each) => each.published && each.id !== followUp.id);
  const earlierIds = others
    .filter((each) => each.position < followUp.position)
    .map((each) => each.id);
  const laterIds = others
    .filter((each) => each.position > followUp.position)
    .map((each) => each.id);
  const revision = await reviseSequence(work, sequence);
  if (catchUp ?? laterIds.length === 0) return;

  const { workspaceId, id: sequenceId } = sequence;
  await work.tx.skipRule.create({
    data: { workspaceId, sequenceId, revision, followUpId: followUp.id, earlierIds, laterIds },
  });
}

export async function renumber({ tx }: Work, orderedIds: string[]): Promise<void> {
  await tx.$executeRaw`
    UPDATE "FollowUp" f SET "position" = ordered."place" - 1
    FROM unnest(${orderedIds}::uuid[]) WITH ORDINALITY AS ordered ("id", "place")
    WHERE f."id" = ordered."id"`;
}
