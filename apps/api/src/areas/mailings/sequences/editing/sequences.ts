import { SequenceTrigger, type Sequence } from "@dripline/db";
import { z } from "zod";
import { scoped } from "../../../../platform/database/ids.ts";
import type { Work } from "../../../../platform/database/work.ts";
import { recordEdit, recordEvent } from "../../../../platform/events/record-events.ts";
import { found, refusal } from "../../../../platform/input/input-error.ts";
import { clearable, eventName, line, parseInput } from "../../../../platform/input/parse-input.ts";
import { holdReferences, refuseIfInUse } from "../../../audience/index.ts";
import { sequenceEvent } from "./edit-events.ts";
import { lockSequence, reviseSequence } from "./edit-sequence.ts";

const MAX_SEQUENCES = 100;

const reference = clearable(z.string().toLowerCase()).default(null);

const sequenceShape = z.object({
  name: line(100),
  trigger: z.enum(SequenceTrigger).default("MANUAL"),
  triggerTagId: reference,
  triggerSequenceId: reference,
  triggerEvent: clearable(eventName).default(null),
  goalTagId: reference,
  goalSegmentId: reference,
  finishTagId: reference,
  nextSequenceId: reference,
  endsOnReply: z.boolean().default(false),
  readerPace: z.boolean().default(false),
});

type Settings = z.infer<typeof sequenceShape>;

const TRIGGER_NEEDS = {
  TAG: "triggerTagId",
  SEQUENCE: "triggerSequenceId",
  EVENT: "triggerEvent",
} as const;

export async function createSequence(
  work: Work,
  workspaceId: string,
  { listId, input }: { listId: string; input: object },
): Promise<Sequence> {
  const { tx, now } = work;
  const list = found(
    await tx.list.findFirst({ where: scoped(workspaceId, listId) }),
    "list",
    "listId",
  );
  if ((await tx.sequence.count({ where: { listId: list.id } })) >= MAX_SEQUENCES) {
    throw refusal("NOT_ALLOWED", "listId", `A list can have at most ${MAX_SEQUENCES} sequences.`);
  }
  const settings = await parseSettings(work, workspaceId, null, input);
  const sequence = await tx.sequence.create({
    data: { ...settings, workspaceId, listId: list.id, createdAt: now },
  });
  await recordEvent(work, "sequence.created", sequenceEvent(sequence));
  return sequence;
}

export async function updateSequence(
  work: Work,
  workspaceId: string,
  { id, input }: { id: string; input: object },
): Promise<Sequence> {
  const before = await lockSequence(work, workspaceId, id);
  const data = await parseSettings(work, workspaceId, before, input);
  if (data.goalTagId !== before.goalTagId || data.goalSegmentId !== before.goalSegmentId)
    await reviseSequence(work, before);
  return saveSequence(work, before, data);
}

/** People can still start a paused sequence. Their first follow-up waits with everyone else's. */
export async function setSequencePaused(
  work: Work,
  workspaceId: string,
  id: string,
  paused: boolean,
): Promise<Sequence> {
  const sequence = await lockSequence(work, workspaceId, id);
  work.wake("sequences.advance");
  return saveSequence(work, sequence, { paused });
}

async function saveSequence(
  work: Work,
  before: Sequence,
  data: Partial<Sequence>,
): Promise<Sequence> {
  const after = await work.tx.sequence.update({ where: { id: before.id }, data });
  await recordEdit(work, "sequence.updated", sequenceEvent(after), { before, after });
  return after;
}

export async function deleteSequence(
  work: Work,
  workspaceId: string,
  givenId: string,
): Promise<string> {
  const { tx } = work;
  const sequence = await lockSequence(work, workspaceId, givenId);
  const { id, trigger } = sequence;
  if (trigger === "JOIN")
    throw refusal(
      "NOT_ALLOWED",
      "id",
      "A list keeps its welcome sequence. Pause it, or delete its follow-ups.",
    );
  await refuseIfInUse(work, workspaceId, [id]);
  await tx.sequence.updateMany({
    where: { triggerSequenceId: id },
    data: { trigger: "MANUAL", triggerSequenceId: null },
  });
  await tx.sequence.updateMany({ where: { nextSequenceId: id }, data: { nextSequenceId: null } });
  await tx.sequence.delete({ where: { id } });
  await recordEvent(work, "sequence.deleted", sequenceEvent(sequence));
  return id;
}

async function parseSettings(
  work: Work,
  workspaceId: string,
  before: Sequence | null,
  input: object,
): Promise<Settings> {
  const given = Object.entries(input).filter(([, value]) => value !== undefined);
  const settings = parseInput(sequenceShape, { ...before, ...Object.fromEntries(given) });
  if ((settings.trigger === "JOIN") !== (before?.trigger === "JOIN")) {
    throw refusal(
      "INVALID",
      "trigger",
      "Joining the list starts its welcome sequence, and only that one.",
    );
  }
  for (const [trigger, field] of Object.entries(TRIGGER_NEEDS)) {
    if (settings.trigger !== trigger) settings[field] = null;
    else if (!settings[field]) throw refusal("INVALID", field, "Choose what starts this sequence.");
  }
  await holdReferences(work, workspaceId);
  await checkReferences(work, workspaceId, settings, before);
  return settings;
}

async function checkReferences(
  { tx }: Work,
  workspaceId: string,
  settings: Settings,
  before: Sequence | null,
): Promise<void> {
  const changed = (field: keyof Settings & `${string}Id`): ReturnType<typeof scoped> | null => {
    const id = settings[field];
    return id && id !== before?.[field] ? scoped(workspaceId, id) : null;
  };
  for (const field of ["triggerTagId", "goalTagId", "finishTagId"] as const) {
    const where = changed(field);
    if (where) found(await tx.tag.findFirst({ where }), "tag", field);
  }
  for (const field of ["triggerSequenceId", "nextSequenceId"] as const) {
    const where = changed(field);
    if (where) found(await tx.sequence.findFirst({ where }), "sequence", field);
    if (where && where.id === before?.id)
      throw refusal("INVALID", field, "A sequence cannot start itself.");
  }
  const where = changed("goalSegmentId");
  if (where) found(await tx.segment.findFirst({ where }), "segment", "goalSegmentId");
  if (settings.goalTagId && settings.goalTagId === settings.triggerTagId) {
    throw refusal("INVALID", "goalTagId", "The tag that starts this sequence cannot also end it.");
  }
}
