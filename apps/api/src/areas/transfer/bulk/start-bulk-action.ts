import type { BulkAction, BulkActionKind, ConsentSource } from "@dripline/db";
import { z } from "zod";
import { addSeconds, DAY } from "../../../platform/clock.ts";
import { scoped } from "../../../platform/database/ids.ts";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import { checkExpectedCount } from "../../../platform/input/expected-count.ts";
import { found, refusal } from "../../../platform/input/input-error.ts";
import { parseInput } from "../../../platform/input/parse-input.ts";
import type { Services } from "../../../platform/services.ts";
import {
  audienceCondition,
  checkFilter,
  countSubscribers,
  ensureTags,
  holdReferences,
  selectionShape,
  tagName,
  UNDO_DAYS,
  type Selection,
} from "../../audience/index.ts";
import { runChunk } from "./run-bulk-action.ts";

const UNDOABLE: BulkActionKind[] = ["DELETE", "UNSUBSCRIBE"];

export interface BulkRequest {
  kind: BulkActionKind;
  selection: unknown;
  source: ConsentSource;
  expectedCount?: number | null;
  tag?: string;
  tagId?: string;
  sequenceId?: string;
  listId?: string | null;
  startSequences?: boolean | null;
}

/** Does the first chunk at once, so that a hand-picked selection is finished when this returns. */
export async function startBulkAction(
  services: Services,
  workspaceId: string,
  request: BulkRequest,
): Promise<BulkAction> {
  const selection = {
    ...parseInput(selectionShape, request.selection),
    deleted: request.kind === "RESTORE",
  };
  return inTransaction(services, (work) => start(work, workspaceId, request, selection));
}

/** Stops a deletion or an unsubscribe that is under way, and brings back everyone whom it changed. */
export function undoBulkAction(
  services: Services,
  workspaceId: string,
  id: string,
): Promise<BulkAction> {
  return inTransaction(services, async (work) => {
    const { tx, now } = work;
    const action = found(
      await tx.bulkAction.findFirst({ where: scoped(workspaceId, id) }),
      "bulk action",
    );
    const { kind, source, createdAt } = action;
    if (!UNDOABLE.includes(kind))
      throw refusal("NOT_ALLOWED", "id", "Only a deletion or an unsubscribe can be undone.");
    if (kind === "UNSUBSCRIBE" && addSeconds(createdAt, UNDO_DAYS * DAY) < now)
      throw refusal(
        "NOT_ALLOWED",
        "id",
        `An unsubscribe can be undone for ${UNDO_DAYS} days, and those are over.`,
      );
    await tx.$executeRaw`
      UPDATE "BulkAction" SET "finishedAt" = coalesce("finishedAt", ${now}), "undoableUntil" = NULL,
        "undoneAt" = coalesce("undoneAt", ${now})
      WHERE "id" = ${action.id}`;
    const selection =
      kind === "DELETE" ? { deleted: true, deletionId: action.id } : { unsubscribeId: action.id };
    const undo = kind === "DELETE" ? "RESTORE" : "RESUBSCRIBE";
    return start(work, workspaceId, { kind: undo, source, selection }, selection);
  });
}

async function start(
  work: Work,
  workspaceId: string,
  request: BulkRequest,
  selection: Selection,
): Promise<BulkAction> {
  const { tx, now } = work;
  await checkSelection(work, workspaceId, selection);
  const newest = await tx.subscriber.aggregate({ where: { workspaceId }, _max: { serial: true } });
  const total = await countSubscribers(
    tx,
    await audienceCondition(tx, workspaceId, selection, now),
  );
  checkExpectedCount(request.expectedCount, total);
  const action = await tx.bulkAction.create({
    data: {
      workspaceId,
      kind: request.kind,
      selection,
      targetId: await targetOf(work, workspaceId, request),
      startSequences: request.startSequences ?? false,
      source: request.source,
      reachedSerial: (newest._max.serial ?? 0n) + 1n,
      total,
      createdAt: now,
      undoableUntil: UNDOABLE.includes(request.kind) ? addSeconds(now, UNDO_DAYS * DAY) : null,
    },
  });
  work.wake("bulk.run");
  return runChunk(work, action);
}

async function checkSelection(
  work: Work,
  workspaceId: string,
  selection: Selection,
): Promise<void> {
  const { tx } = work;
  await holdReferences(work, workspaceId);
  const { listId, tagId, filter, subscriberIds } = selection;
  if (listId)
    found(
      await tx.list.findFirst({ where: scoped(workspaceId, listId) }),
      "list",
      "selection.listId",
    );
  if (tagId)
    found(await tx.tag.findFirst({ where: scoped(workspaceId, tagId) }), "tag", "selection.tagId");
  if (filter) await checkFilter(work, workspaceId, filter);
  if (subscriberIds) {
    const ids = subscriberIds.map((id) => scoped(workspaceId, id).id);
    const own = await tx.subscriber.findMany({
      where: { workspaceId, id: { in: ids } },
      select: { id: true },
    });
    selection.subscriberIds = own.map(({ id }) => id);
  }
}

async function targetOf(
  work: Work,
  workspaceId: string,
  { tag, tagId, sequenceId, listId }: BulkRequest,
): Promise<string | undefined> {
  const { tx } = work;
  if (tag !== undefined) {
    const [ensured] = (
      await ensureTags(work, workspaceId, [parseInput(z.object({ tag: tagName }), { tag }).tag])
    ).values();
    return ensured?.id;
  }
  if (tagId !== undefined)
    return found(await tx.tag.findFirst({ where: scoped(workspaceId, tagId) }), "tag", "tagId").id;
  if (sequenceId !== undefined) {
    return found(
      await tx.sequence.findFirst({ where: scoped(workspaceId, sequenceId) }),
      "sequence",
      "sequenceId",
    ).id;
  }
  if (typeof listId !== "string") return undefined;
  return found(await tx.list.findFirst({ where: scoped(workspaceId, listId) }), "list", "listId")
    .id;
}
