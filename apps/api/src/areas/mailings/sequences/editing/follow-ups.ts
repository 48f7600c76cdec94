import { isDeepStrictEqual } from "node:util";
import type { FollowUp, Sequence } from "@dripline/db";
import { asId, scoped } from "../../../../platform/database/ids.ts";
import type { Work } from "../../../../platform/database/work.ts";
import { recordEdit, recordEvent } from "../../../../platform/events/record-events.ts";
import { found, refusal } from "../../../../platform/input/input-error.ts";
import { holdReferences } from "../../../audience/index.ts";
import { checkListMail } from "../../../content/index.ts";
import { followUpEvent, sequenceEvent } from "./edit-events.ts";
import {
  lockSequence,
  publishInto,
  renumber,
  reviseSequence,
  type LockedSequence,
} from "./edit-sequence.ts";
import {
  checkFollowUpCount,
  parseFollowUp,
  parseNewFollowUp,
  type FollowUpSettings,
} from "./follow-up-input.ts";

export interface FollowUpChange {
  input: object;
  /** On publishing: whether people who are already past its place get it. */
  catchUp?: boolean | null;
}

export async function createFollowUp(
  work: Work,
  workspaceId: string,
  { sequenceId, input, catchUp }: FollowUpChange & { sequenceId: string },
): Promise<FollowUp> {
  const sequence = await lockSequence(work, workspaceId, sequenceId);
  const position = sequence.followUps.length;
  checkFollowUpCount(position + 1, "sequenceId");
  const followUp = await insertFollowUp(
    work,
    sequence,
    position,
    parseNewFollowUp(position, input),
  );
  if (followUp.published) await publishInto(work, sequence, followUp, catchUp);
  return followUp;
}

/** The caller holds the sequence's lock, and revises it if people in it are affected. */
export async function insertFollowUp(
  work: Work,
  sequence: Sequence,
  position: number,
  settings: FollowUpSettings,
): Promise<FollowUp> {
  await checkSettings(work, sequence, settings);
  const followUp = await work.tx.followUp.create({
    data: {
      ...settings,
      workspaceId: sequence.workspaceId,
      sequenceId: sequence.id,
      position,
      createdAt: work.now,
      updatedAt: work.now,
    },
  });
  await recordEvent(work, "follow_up.created", followUpEvent(sequence, followUp));
  return followUp;
}

export async function updateFollowUp(
  work: Work,
  workspaceId: string,
  { id, input, catchUp, draftOnly }: FollowUpChange & { id: string; draftOnly?: boolean | null },
): Promise<FollowUp> {
  const { sequence, followUp: before } = await lockFollowUp(work, workspaceId, id);
  if (draftOnly && before.published)
    throw refusal("NOT_ALLOWED", "id", "It has been published meanwhile, so save changes by hand.");
  const settings = parseFollowUp(before, input);
  await checkSettings(work, sequence, settings);
  const after = await work.tx.followUp.update({
    where: { id: before.id },
    data: { ...settings, updatedAt: work.now },
  });

  if (after.published && !before.published) await publishInto(work, sequence, after, catchUp);
  else if (!isDeepStrictEqual(effectOn(before), effectOn(after)))
    await reviseSequence(work, sequence);
  await recordEdit(work, "follow_up.updated", followUpEvent(sequence, after), { before, after });
  return after;
}

export async function deleteFollowUp(work: Work, workspaceId: string, id: string): Promise<string> {
  const { sequence, followUp } = await lockFollowUp(work, workspaceId, id);
  await work.tx.followUp.update({ where: { id: followUp.id }, data: { deletedAt: work.now } });
  await renumber(
    work,
    sequence.followUps.filter((each) => each !== followUp).map((each) => each.id),
  );
  if (followUp.published) await reviseSequence(work, sequence);
  await recordEvent(work, "follow_up.deleted", followUpEvent(sequence, followUp));
  return followUp.id;
}

export async function reorderFollowUps(
  work: Work,
  workspaceId: string,
  { sequenceId, followUpIds }: { sequenceId: string; followUpIds: string[] },
): Promise<Sequence> {
  const { followUps, ...sequence } = await lockSequence(work, workspaceId, sequenceId);
  const ids = followUpIds.map(asId);
  if (!isDeepStrictEqual(ids.toSorted(), followUps.map((each) => each.id).toSorted())) {
    throw refusal(
      "INVALID",
      "followUpIds",
      "Name each of the sequence's follow-ups exactly once. One may have been added or deleted since you looked.",
    );
  }
  await renumber(work, ids);
  await reviseSequence(work, sequence);
  await recordEvent(work, "sequence.updated", sequenceEvent(sequence, { changed: ["followUps"] }));
  return sequence;
}

async function lockFollowUp(
  work: Work,
  workspaceId: string,
  id: string,
): Promise<{ sequence: LockedSequence; followUp: FollowUp }> {
  const row = found(
    await work.tx.followUp.findFirst({ where: scoped(workspaceId, id) }),
    "follow-up",
  );
  const sequence = await lockSequence(work, workspaceId, row.sequenceId);
  return {
    sequence,
    followUp: found(
      sequence.followUps.find((each) => each.id === row.id),
      "follow-up",
    ),
  };
}

async function checkSettings(
  work: Work,
  sequence: Sequence,
  settings: FollowUpSettings,
): Promise<void> {
  const { tx } = work;
  if (settings.conditionSegmentId) {
    await holdReferences(work, sequence.workspaceId);
    const where = scoped(sequence.workspaceId, settings.conditionSegmentId);
    found(await tx.segment.findFirst({ where }), "segment", "conditionSegmentId");
  }
  const list = await tx.list.findUniqueOrThrow({ where: { id: sequence.listId } });
  await checkListMail(work, list, settings);
}

/** The part of a follow-up that decides anyone's schedule. */
function effectOn({
  published,
  delay,
  delayUnit,
  sendWindows,
  conditionSegmentId,
}: FollowUp): unknown {
  return published && { delay, delayUnit, sendWindows, conditionSegmentId };
}
