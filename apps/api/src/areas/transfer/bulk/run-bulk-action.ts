import { Prisma, type BulkAction, type BulkActionKind } from "@dripline/db";
import { NO_ID } from "../../../platform/database/ids.ts";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import { recordEvent } from "../../../platform/events/record-events.ts";
import { InputError } from "../../../platform/input/input-error.ts";
import type { Job } from "../../../platform/jobs/jobs.ts";
import { stepEach } from "../../../platform/jobs/step-each.ts";
import type { Services } from "../../../platform/services.ts";
import {
  audienceCondition,
  changeConsent,
  markDeleted,
  markRestored,
  selectionShape,
  tagSubscribers,
  undoUnsubscribe,
  unsubscribeFromLists,
  untagSubscribers,
} from "../../audience/index.ts";
import { enroll } from "../../mailings/index.ts";

const CHUNK = 1000;

/** Each gives how many of these subscribers it changed. */
const ACTIONS: Record<
  BulkActionKind,
  (work: Work, action: BulkAction, ids: string[]) => Promise<number>
> = {
  TAG: (work, { workspaceId, targetId: tagId, startSequences }, ids) =>
    tagSubscribers(
      work,
      workspaceId,
      tagId ? ids.map((subscriberId) => ({ subscriberId, tagId })) : [],
      { startSequences },
    ),
  UNTAG: (work, { workspaceId, targetId }, ids) =>
    untagSubscribers(work, workspaceId, ids, targetId ? [targetId] : []),
  ADD_TO_LIST: addToList,
  START_SEQUENCE: async (work, { targetId }, ids) => {
    const sequence = targetId && (await work.tx.sequence.findUnique({ where: { id: targetId } }));
    return sequence ? enroll(work, sequence, ids) : 0;
  },
  UNSUBSCRIBE: (work, { id, targetId, source }, ids) =>
    unsubscribeFromLists(work, ids, targetId, { source, undoId: id }),
  RESUBSCRIBE: (work, { selection }, ids) =>
    undoUnsubscribe(work, selectionShape.parse(selection).unsubscribeId ?? NO_ID, ids),
  DELETE: (work, { workspaceId, id }, ids) => markDeleted(work, workspaceId, ids, id),
  RESTORE: (work, { workspaceId }, ids) => markRestored(work, workspaceId, ids),
};

export function bulkJobs(services: Services): Job[] {
  return [
    {
      name: "bulk.run",
      lane: "slow",
      dueRows: () => Prisma.sql`SELECT FROM "BulkAction" WHERE "finishedAt" IS NULL ORDER BY "id"`,
      async run() {
        const open = await services.db.bulkAction.findMany({
          where: { finishedAt: null },
          select: { id: true },
          orderBy: { id: "asc" },
        });
        return stepEach(open, (id) =>
          inTransaction(services, async (work) => {
            const [action] = await work.tx.$queryRaw<BulkAction[]>`
              SELECT * FROM "BulkAction" WHERE "id" = ${id} AND "finishedAt" IS NULL FOR UPDATE SKIP LOCKED`;
            return action !== undefined && !(await runChunk(work, action)).finishedAt;
          }),
        );
      },
    },
  ];
}

/** A chunk and the record of it commit together, so a crash neither repeats nor skips anyone. */
export async function runChunk(work: Work, action: BulkAction): Promise<BulkAction> {
  const rows = await nextSubscribers(work, action);
  const changed = await ACTIONS[action.kind](
    work,
    action,
    rows.map(({ id }) => id),
  );
  const after = await work.tx.bulkAction.update({
    where: { id: action.id },
    data: {
      reachedSerial: rows.at(-1)?.serial,
      processed: { increment: rows.length },
      changed: { increment: changed },
      finishedAt: rows.length < CHUNK ? work.now : null,
    },
  });
  if (after.finishedAt) {
    const data = {
      bulkActionId: after.id,
      kind: after.kind,
      processed: after.processed,
      changed: after.changed,
    };
    await recordEvent(work, "bulk_action.completed", { workspaceId: after.workspaceId, data });
  }
  return after;
}

async function nextSubscribers(
  { tx, now }: Work,
  action: BulkAction,
): Promise<{ id: string; serial: bigint }[]> {
  try {
    const condition = await audienceCondition(
      tx,
      action.workspaceId,
      selectionShape.parse(action.selection),
      now,
    );
    return await tx.$queryRaw`
      SELECT s."id", s."serial" FROM "Subscriber" s WHERE ${condition} AND s."serial" < ${action.reachedSerial}
      ORDER BY s."serial" DESC LIMIT ${CHUNK} FOR NO KEY UPDATE OF s`;
  } catch (error) {
    // Something that it names is gone, as an earlier release allowed, so nobody else matches.
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** Only someone who is active on a list has agreed to hear from this workspace. */
async function addToList(work: Work, action: BulkAction, ids: string[]): Promise<number> {
  const { workspaceId, source, startSequences } = action;
  const list =
    action.targetId && (await work.tx.list.findUnique({ where: { id: action.targetId } }));
  if (!list) return 0;
  const consenting = await work.tx.$queryRaw<{ id: string }[]>`
    SELECT "id" FROM unnest(${ids}::uuid[]) AS s ("id")
    WHERE (SELECT bool_or("status" = 'ACTIVE') FROM "Membership" WHERE "subscriberId" = s."id") IS TRUE`;
  const members = { workspaceId, listId: list.id, subscriberIds: consenting.map(({ id }) => id) };
  return (await changeConsent(work, members, "SUBSCRIBED", { source, startSequences })).length;
}
