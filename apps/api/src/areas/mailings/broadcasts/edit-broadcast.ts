import type { Broadcast } from "@dripline/db";
import { z } from "zod";
import { asId } from "../../../platform/database/ids.ts";
import type { Work } from "../../../platform/database/work.ts";
import { recordEdit, recordEvent } from "../../../platform/events/record-events.ts";
import { refusal } from "../../../platform/input/input-error.ts";
import { clearable, line, parseInput } from "../../../platform/input/parse-input.ts";
import { holdReferences } from "../../audience/index.ts";
import { checkListMail, listMailShape, lockLayout } from "../../content/index.ts";
import { setSourceHeld } from "../../delivery/index.ts";
import {
  broadcastEvent,
  lockBroadcast,
  requireNotStarted,
  requireStatus,
} from "./broadcast-state.ts";
import { findMissing, listsOf, type Audience } from "./recipients.ts";

const ids = z
  .array(z.string().transform(asId))
  .max(100)
  .nullish()
  .transform((given) => [...new Set(given)]);

// A draft saves itself while it is being written, so it may be incomplete or have errors.
const broadcastShape = z.object({
  ...listMailShape,
  name: line(500),
  subject: clearable(listMailShape.subject).transform((subject) => subject ?? ""),
  listIds: ids,
  segmentId: clearable(z.string().transform(asId)).default(null),
  excludeListIds: ids,
  excludeSegmentIds: ids,
  excludeTagIds: ids,
  inArchive: z.boolean(),
});

type Settings = z.infer<typeof broadcastShape>;

const STARTING_SETTINGS = {
  name: "Untitled broadcast",
  subject: "",
  body: "",
  format: "MARKDOWN",
  inArchive: true,
};

export async function createBroadcast(
  work: Work,
  workspaceId: string,
  input: object,
): Promise<Broadcast> {
  const given = Object.entries(input).filter(([, value]) => value !== null && value !== undefined);
  const settings = parseInput(broadcastShape, {
    ...STARTING_SETTINGS,
    ...Object.fromEntries(given),
  });
  await checkAudience(work, workspaceId, settings);
  await lockLayout(work, workspaceId, settings.layoutId);
  return addDraft(work, workspaceId, settings);
}

export async function updateBroadcast(
  work: Work,
  workspaceId: string,
  { id, input, draftOnly }: { id: string; input: object; draftOnly?: boolean | null },
): Promise<Broadcast> {
  const before = await lockBroadcast(work, workspaceId, id);
  if (draftOnly && before.status !== "DRAFT")
    throw refusal("NOT_ALLOWED", "id", "It is no longer a draft.");
  const given = Object.entries(input).filter(([, value]) => value !== undefined);
  const settings = parseInput(broadcastShape, { ...before, ...Object.fromEntries(given) });
  if (given.every(([field]) => field === "name" || field === "inArchive")) {
    return saveBroadcast(work, before, { name: settings.name, inArchive: settings.inArchive });
  }

  requireNotStarted(before, "edited");
  await checkAudience(work, workspaceId, settings, before);
  await lockLayout(work, workspaceId, settings.layoutId);
  const after = await saveBroadcast(work, before, { ...settings, updatedAt: work.now });
  if (after.status !== "DRAFT") await checkSendable(work, after);
  return after;
}

export async function duplicateBroadcast(
  work: Work,
  workspaceId: string,
  id: string,
): Promise<Broadcast> {
  const original = parseInput(broadcastShape, await lockBroadcast(work, workspaceId, id));
  const name = [..."Copy of ", ...original.name].slice(0, 250).join("");
  return addDraft(work, workspaceId, { ...original, name });
}

async function addDraft(work: Work, workspaceId: string, settings: Settings): Promise<Broadcast> {
  const draft = await work.tx.broadcast.create({
    data: { ...settings, workspaceId, status: "DRAFT", createdAt: work.now, updatedAt: work.now },
  });
  await recordEvent(work, "broadcast.created", broadcastEvent(draft));
  return draft;
}

async function saveBroadcast(
  work: Work,
  before: Broadcast,
  data: Partial<Broadcast>,
): Promise<Broadcast> {
  const after = await work.tx.broadcast.update({ where: { id: before.id }, data });
  // A draft saves itself every few seconds, which is not worth an event.
  if (after.status !== "DRAFT")
    await recordEdit(work, "broadcast.updated", broadcastEvent(after), { before, after });
  return after;
}

/** Its messages stay in the ledger, and the links in them keep working. */
export async function deleteBroadcast(
  work: Work,
  workspaceId: string,
  id: string,
): Promise<string> {
  const broadcast = await lockBroadcast(work, workspaceId, id);
  if (broadcast.startedAt)
    requireStatus(broadcast, ["SENT", "CANCELLED"], "deleted. Cancel it first");
  await setSourceHeld(work, workspaceId, broadcast.id, false);
  await work.tx.broadcast.delete({ where: { id: broadcast.id } });
  await recordEvent(work, "broadcast.deleted", broadcastEvent(broadcast));
  return broadcast.id;
}

/** Refuses a broadcast that could not go out as it stands. */
export async function checkSendable(work: Work, broadcast: Broadcast): Promise<void> {
  await checkAudience(work, broadcast.workspaceId, broadcast);
  const [list] = await listsOf(work.tx, broadcast);
  if (!list) throw refusal("INVALID", "listIds", "Choose a list or a segment to send to.");
  if (!broadcast.subject) throw refusal("INVALID", "subject", "Write a subject first.");
  if (!broadcast.body.trim()) throw refusal("INVALID", "body", "Write the email first.");
  await checkListMail(work, list, broadcast);
}

/** A draft may keep what it had `before`, deleted or not, so that its writing still saves. */
export async function checkAudience(
  work: Work,
  workspaceId: string,
  audience: Audience,
  before?: Audience,
): Promise<void> {
  await holdReferences(work, workspaceId);
  const missing = await findMissing(work.tx, workspaceId, audience, before);
  if (missing)
    throw refusal(
      "NOT_FOUND",
      missing.field,
      `A ${missing.noun} chosen here does not exist. It may have been deleted.`,
    );
}
