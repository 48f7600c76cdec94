import type { Sequence, Transaction } from "@dripline/db";
import { z } from "zod";
import { scoped } from "../../../../platform/database/ids.ts";
import type { Work } from "../../../../platform/database/work.ts";
import { found, InputError, refusal } from "../../../../platform/input/input-error.ts";
import { likelyWord } from "../../../../platform/input/likely-word.ts";
import { parseInput } from "../../../../platform/input/parse-input.ts";
import { ensureTags, tagName } from "../../../audience/index.ts";
import { builtInLayout } from "../../../content/index.ts";
import { lockSequence, reviseSequence } from "./edit-sequence.ts";
import { layoutNamed, layoutsOf } from "./file-layouts.ts";
import {
  checkFollowUpCount,
  FOLLOW_UP_KEYS,
  parseFollowUp,
  parseNewFollowUp,
} from "./follow-up-input.ts";
import { insertFollowUp } from "./follow-ups.ts";
import { parseJsonFile } from "./parse-json-file.ts";
import { createSequence, setSequencePaused, updateSequence } from "./sequences.ts";

const FORMAT = "dripline-sequence";
const NOT_OURS = "This is not a sequence that Dripline exported.";

const name = z.string().nullish();

/** Files that people have saved must go on opening. Tags, segments, layouts and sequences go by name, as ids mean nothing elsewhere. */
const fileShape = z.looseObject({
  format: z.literal(FORMAT, NOT_OURS),
  version: z.literal(1, "This file is from a newer Dripline."),
  name: z.string(),
  trigger: z.string(),
  triggerTag: tagName.nullish(),
  triggerSequence: name,
  triggerEvent: name,
  goalTag: tagName.nullish(),
  goalSegment: name,
  finishTag: tagName.nullish(),
  nextSequence: name,
  readerPace: z.boolean(),
  endsOnReply: z.boolean().default(false),
  followUps: z.array(z.looseObject({ conditionSegment: name, layout: name })),
  layouts: z.array(z.object({ name: z.string(), mjml: z.string() })).default([]),
});

export async function exportSequence(db: Transaction, sequence: Sequence): Promise<string> {
  const tag = async (id: string | null) => id && (await db.tag.findUnique({ where: { id } }))?.name;
  // A file that left a lost segment out would send its follow-up to everyone.
  const segment = async (id: string | null) =>
    id && found(await db.segment.findUnique({ where: { id } }), "sequence's segment").name;
  const other = async (id: string | null) =>
    id && (await db.sequence.findUnique({ where: { id } }))?.name;
  const followUps = await db.followUp.findMany({
    where: { sequenceId: sequence.id, deletedAt: null },
    orderBy: { position: "asc" },
  });
  const layouts = await layoutsOf(db, followUps);

  const file: z.infer<typeof fileShape> = {
    format: FORMAT,
    version: 1,
    name: sequence.name,
    trigger: sequence.trigger,
    triggerTag: await tag(sequence.triggerTagId),
    triggerSequence: await other(sequence.triggerSequenceId),
    triggerEvent: sequence.triggerEvent,
    goalTag: await tag(sequence.goalTagId),
    goalSegment: await segment(sequence.goalSegmentId),
    finishTag: await tag(sequence.finishTagId),
    nextSequence: await other(sequence.nextSequenceId),
    readerPace: sequence.readerPace,
    endsOnReply: sequence.endsOnReply,
    followUps: [],
    layouts: [...layouts.values()]
      .filter(({ id }) => !builtInLayout(id))
      .map(({ name, mjml }) => ({ name, mjml })),
  };
  for (const followUp of followUps) {
    const { conditionSegmentId, layoutId, ...settings } = parseFollowUp(followUp, {});
    file.followUps.push({
      ...settings,
      layout: layouts.get(layoutId ?? "")?.name ?? null,
      conditionSegment: await segment(conditionSegmentId),
    });
  }
  return `${JSON.stringify(file, null, 2)}\n`;
}

/** The result is paused, so that nothing is sent before it has been looked over. */
export async function importSequence(
  work: Work,
  workspaceId: string,
  { listId, file }: { listId: string; file: string },
): Promise<Sequence> {
  const list = found(
    await work.tx.list.findFirst({ where: scoped(workspaceId, listId) }),
    "list",
    "listId",
  );
  const content = await atFile("", () => parseInput(fileShape, readJson(file)));
  checkFollowUpCount(content.followUps.length, "file");
  refuseMisspeltKeys("", content, Object.keys(fileShape.shape));
  // Compiling is the slow part, so a slip in the last follow-up must not wait for all the others.
  const followUps = [];
  for (const [position, followUp] of content.followUps.entries()) {
    const place = `Follow-up ${position + 1}, `;
    refuseMisspeltKeys(place, followUp, [...FOLLOW_UP_KEYS, "conditionSegment", "layout"]);
    const input = { ...followUp, conditionSegmentId: null, layoutId: null };
    const settings = await atFile(place, () => parseNewFollowUp(position, input));
    followUps.push({
      place,
      settings,
      layout: followUp.layout,
      condition: followUp.conditionSegment,
    });
  }
  const { tag, segment, other } = resolvers(work, workspaceId, list.id);

  const triggerSequenceId = await other(content.triggerSequence);
  const welcome = await work.tx.sequence.findFirst({
    where: { listId: list.id, trigger: "JOIN", followUps: { none: { deletedAt: null } } },
  });
  const fillsWelcome = content.trigger === "JOIN" && welcome;
  const lacksTrigger =
    content.trigger === "JOIN" ? !welcome : content.trigger === "SEQUENCE" && !triggerSequenceId;
  const input = {
    ...fileShape.strip().parse(content),
    trigger: lacksTrigger ? "MANUAL" : content.trigger,
    triggerTagId: await tag(content.triggerTag),
    triggerSequenceId,
    goalTagId: await tag(content.goalTag),
    goalSegmentId: await segment(content.goalSegment),
    finishTagId: await tag(content.finishTag),
    nextSequenceId: await other(content.nextSequence),
  };
  const { id: sequenceId } = await atFile("", () =>
    fillsWelcome
      ? updateSequence(work, workspaceId, { id: welcome.id, input })
      : createSequence(work, workspaceId, { listId, input }),
  );

  const sequence = await lockSequence(work, workspaceId, sequenceId);
  // Another request may have added to the welcome sequence before it was locked.
  const start = sequence.followUps.length;
  checkFollowUpCount(start + followUps.length, "file");
  for (const [index, { place, settings, layout, condition }] of followUps.entries()) {
    const conditionSegmentId = await segment(condition);
    await atFile(place, async () => {
      const layoutId = layout
        ? await layoutNamed(work, workspaceId, layout, content.layouts)
        : null;
      await insertFollowUp(work, sequence, start + index, {
        ...settings,
        conditionSegmentId,
        layoutId,
      });
    });
  }
  await reviseSequence(work, sequence);
  return setSequencePaused(work, workspaceId, sequenceId, true);
}

/** The copy starts by hand only, and has nobody in it. */
export async function duplicateSequence(
  work: Work,
  workspaceId: string,
  id: string,
): Promise<Sequence> {
  const original = await lockSequence(work, workspaceId, id);
  const input = {
    ...original,
    name: `Copy of ${original.name}`.slice(0, 100).replace(/\p{Surrogate}$/u, ""),
    trigger: "MANUAL",
    followUps: undefined,
  };
  const copy = await createSequence(work, workspaceId, { listId: original.listId, input });
  for (const [position, followUp] of original.followUps.entries())
    await insertFollowUp(work, copy, position, parseNewFollowUp(position, followUp));
  return copy;
}

function resolvers(
  work: Work,
  workspaceId: string,
  listId: string,
): Record<"tag" | "segment" | "other", (name?: string | null) => Promise<string | null>> {
  const { tx } = work;
  return {
    tag: async (name) =>
      name ? ([...(await ensureTags(work, workspaceId, [name])).values()][0]?.id ?? null) : null,
    other: async (name) =>
      name ? ((await tx.sequence.findFirst({ where: { listId, name } }))?.id ?? null) : null,
    async segment(name) {
      if (!name) return null;
      const [segment, another] = await tx.segment.findMany({
        where: { workspaceId, name },
        take: 2,
      });
      if (segment && !another) return segment.id;
      throw refusal(
        "NOT_FOUND",
        "file",
        `This sequence needs exactly one segment named “${name}”. Set that up, then import it again.`,
      );
    },
  };
}

/** Other keys are let through, but a slip for one of ours would change the sequence in silence. */
function refuseMisspeltKeys(place: string, written: object, known: string[]): void {
  for (const key of Object.keys(written).filter((each) => !known.includes(each))) {
    const meant = likelyWord(key, known);
    if (meant && !(meant in written))
      throw refusal("INVALID", "file", `${place}${key}: Did you mean ${meant}?`);
  }
}

function readJson(text: string): unknown {
  if (text.includes(FORMAT)) return parseJsonFile(text);
  // The zero bytes of UTF-16, from a caller that read the file as UTF-8.
  const isWide = text.replaceAll("\0", "").includes(FORMAT);
  throw refusal(
    "INVALID",
    null,
    isWide ? "This file is in UTF-16. Save it as UTF-8, and import it again." : NOT_OURS,
  );
}

/** The caller has only the one input, so the place inside the file goes into the message. */
async function atFile<Result>(
  place: string,
  step: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await step();
  } catch (error) {
    const [first] = error instanceof InputError ? error.userErrors : [];
    if (!first) throw error;
    const isWholeFile = !first.field || ["format", "version"].includes(first.field);
    throw refusal(
      first.code,
      "file",
      isWholeFile ? first.message : `${place}${first.field}: ${first.message}`,
    );
  }
}
