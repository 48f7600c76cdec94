import { isDeepStrictEqual } from "node:util";
import type { StopReason } from "@dripline/db";
import { recordEvents } from "../../../platform/events.ts";
import type { Work } from "../../../platform/work.ts";
import type { Objection } from "../../delivery/message-source.ts";
import {
  lockQueued,
  queueMessages,
  reviseQueued,
  type NewMessage,
} from "../../delivery/queue-messages.ts";
import { lockEnrollments, type LoadedEnrollment } from "./load-enrollments.ts";
import { planEnrollment, type Progress } from "./plan-enrollment.ts";
import { loadPlans, type SequencePlan } from "./sequence-plan.ts";

export interface AdvanceOptions {
  /** Someone is waiting for what falls due now: it is the answer to their sign-up. */
  urgent?: boolean;
  /** Messages that the caller has claimed but not handed over, so they can still be stopped. */
  claimed?: Set<string>;
}

export const STOPPED_BECAUSE: Record<StopReason, string> = {
  UNSUBSCRIBED: "They unsubscribed.",
  SUPPRESSED: "Their address is suppressed.",
  DELETED: "The subscriber was deleted.",
};

interface Move {
  before: LoadedEnrollment;
  after: Progress;
  plan: SequencePlan;
  messageId: string | null;
}

/**
 * The only way that an enrollment changes. It takes in the outcome of its message, catches up with
 * edits and consent, and queues the next follow-up if that is due. It gives the objections to
 * `claimed` messages, by message id.
 */
export async function advanceEnrollments(
  work: Work,
  ids: string[],
  { urgent = false, claimed = new Set() }: AdvanceOptions = {},
): Promise<Map<string, Objection>> {
  const objections = new Map<string, Objection>();
  if (ids.length === 0) return objections;
  const enrollments = await lockEnrollments(work.tx, ids);
  const plans = await loadPlans(
    work.tx,
    enrollments.map((each) => each.sequenceId),
  );
  const openIds = enrollments.flatMap((each) => (each.messageIsOpen && each.messageId) || []);
  const queued = await lockQueued(
    work,
    openIds.filter((id) => !claimed.has(id)),
  );

  const moves: Move[] = [];
  const revisions: Parameters<typeof reviseQueued>[1] = [];
  for (const before of enrollments) {
    const plan = plans.get(before.sequenceId);
    const openId = before.messageIsOpen ? before.messageId : null;
    // Mail that may already be out cannot be taken back. Its outcome brings us here again.
    if (!plan || (openId && !queued.has(openId) && !claimed.has(openId))) continue;

    const after = planEnrollment(before, before, plan, work.now);
    const isSameFollowUp = after.nextFollowUpId === before.nextFollowUpId;
    moves.push({ before, after, plan, messageId: isSameFollowUp ? openId : null });
    if (!openId) continue;

    const objection = objectionTo(after, isSameFollowUp, work.now);
    if (claimed.has(openId)) {
      if (objection) objections.set(openId, objection);
    } else if (objection) {
      revisions.push({ id: openId, ...objection });
    } else if (before.dueAt && before.dueAt > work.now) {
      revisions.push({ id: openId, reason: null, until: work.now });
    }
  }

  await reviseQueued(work, revisions);
  const alreadyHad = await queueDue(work, moves, urgent);
  await save(work, moves);
  await advanceEnrollments(work, alreadyHad);
  return objections;
}

function objectionTo(
  { stopReason, dueAt }: Progress,
  isSameFollowUp: boolean,
  now: Date,
): Objection | null {
  if (stopReason) return { reason: STOPPED_BECAUSE[stopReason] };
  if (!isSameFollowUp || !dueAt)
    return { reason: "The sequence was edited, and this is no longer next." };
  return dueAt > now ? { reason: "It waits for its next send time.", until: dueAt } : null;
}

/** Gives the enrollments whose follow-up, the ledger shows, has gone to them after all. */
async function queueDue(work: Work, moves: Move[], urgent: boolean): Promise<string[]> {
  const due = moves.filter(
    ({ after, messageId }) => !messageId && after.dueAt && after.dueAt <= work.now,
  );
  const messages = due.flatMap(({ before, after, plan }): NewMessage | never[] => {
    const step = plan.steps.find(({ id }) => id === after.nextFollowUpId);
    if (!step) return [];
    return {
      workspaceId: before.workspaceId,
      source: "FOLLOW_UP",
      sourceId: step.id,
      recipientKey: before.id,
      listId: plan.listId,
      subscriberId: before.subscriberId,
      toEmail: before.email,
      subject: step.subject,
      stream: "BROADCAST",
      priority: urgent ? "URGENT" : "NORMAL",
    };
  });

  const rows = await queueMessages(work, messages);
  const messageIds = new Map(rows.map((row) => [row.recipientKey, row.id]));
  for (const move of due) move.messageId = messageIds.get(move.before.id) ?? null;
  return rows.filter((row) => row.finishedAt).map((row) => row.recipientKey);
}

async function save(work: Work, moves: Move[]): Promise<void> {
  const changed = moves
    .filter(
      ({ before, after, messageId }) =>
        !isDeepStrictEqual(before, { ...before, ...after, messageId }),
    )
    .map(({ before, after, messageId }) => ({ id: before.id, ...after, messageId }));
  if (changed.length === 0) return;

  await work.tx.$executeRaw`
    UPDATE "Enrollment" e SET
      "status" = c."status", "stopReason" = c."stopReason", "hadIds" = c."hadIds", "passedIds" = c."passedIds",
      "previousAt" = c."previousAt", "nextFollowUpId" = c."nextFollowUpId", "dueAt" = c."dueAt",
      "messageId" = c."messageId", "revision" = c."revision"
    FROM json_populate_recordset(NULL::"Enrollment", ${JSON.stringify(changed)}::json) c
    WHERE e."id" = c."id"`;

  const completed = moves.filter(
    ({ before, after }) =>
      before.status === "ACTIVE" && after.status === "COMPLETED" && after.hadIds.length > 0,
  );
  await recordEvents(
    work,
    "sequence.completed",
    completed.map(({ before: { workspaceId, subscriberId }, plan }) => ({
      workspaceId,
      subscriberId,
      listId: plan.listId,
      data: { sequenceId: plan.id },
    })),
  );
}
