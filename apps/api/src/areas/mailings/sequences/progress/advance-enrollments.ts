import { isDeepStrictEqual } from "node:util";
import type { StopReason } from "@dripline/db";
import { withFields } from "@dripline/mailer";
import type { Work } from "../../../../platform/database/work.ts";
import { recordEvents } from "../../../../platform/events/record-events.ts";
import type { Topic } from "../../../../platform/events/topics.ts";
import {
  lockQueued,
  queueMessages,
  reviseQueued,
  type NewMessage,
  type Veto,
} from "../../../delivery/index.ts";
import { lockEnrollments, type LoadedEnrollment } from "./load-enrollments.ts";
import { loadGroups } from "./load-groups.ts";
import { planEnrollment, type Progress } from "./plan-enrollment.ts";
import { enrollmentIdOf, recipientKeyOf } from "./recipient-key.ts";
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
  REMOVED: "They were removed from the sequence.",
  GOAL_REACHED: "They reached the sequence's goal.",
  REPLIED: "They replied, which ends this sequence.",
};

interface Move {
  before: LoadedEnrollment;
  after: Progress;
  plan: SequencePlan;
  messageId: string | null;
}

/**
 * The only way that an enrollment changes. It applies the outcome of its message, catches up with
 * edits and consent, and queues the next follow-up if that is due. It gives the vetoes of `claimed`
 * messages, by message id.
 */
export async function advanceEnrollments(
  work: Work,
  ids: string[],
  { urgent = false, claimed = new Set() }: AdvanceOptions = {},
): Promise<Map<string, Veto>> {
  const vetoes = new Map<string, Veto>();
  if (ids.length === 0) return vetoes;
  const enrollments = await lockEnrollments(work.tx, ids);
  const plans = await loadPlans(
    work.tx,
    enrollments.map((each) => each.sequenceId),
  );
  const groups = await loadGroups(
    work.tx,
    plans.values(),
    enrollments.map((each) => each.subscriberId),
    work.now,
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
    // Mail that may already be sent cannot be recalled. Its outcome calls this again.
    if (!plan || (openId && !queued.has(openId) && !claimed.has(openId))) continue;

    const after = planEnrollment(
      before,
      withFields(before, { groupIds: groups(before.subscriberId) }),
      plan,
      work.now,
    );
    const veto = vetoFor(before, after, plan, work.now);
    moves.push({ before, after, plan, messageId: veto && !veto.until ? null : openId });
    if (!openId) continue;

    if (claimed.has(openId)) {
      if (veto) vetoes.set(openId, veto);
    } else if (veto) {
      revisions.push({ id: openId, ...veto });
    } else if (before.dueAt && before.dueAt > work.now) {
      revisions.push({ id: openId, reason: null, until: work.now });
    }
  }

  await reviseQueued(work, revisions);
  const alreadyHad = await queueDue(work, moves, urgent);
  await save(work, moves);
  await advanceEnrollments(work, alreadyHad);
  return vetoes;
}

/** Why the follow-up that was next must not go now, if there is a reason. */
function vetoFor(before: Progress, after: Progress, plan: SequencePlan, now: Date): Veto | null {
  const { stopReason, status, nextFollowUpId, dueAt } = after;
  if (stopReason) return { reason: STOPPED_BECAUSE[stopReason] };
  if (plan.paused || status === "PAUSED")
    return { reason: "The sequence was paused. It goes once that ends." };
  if (nextFollowUpId !== before.nextFollowUpId || !dueAt)
    return { reason: "It is no longer their next follow-up." };
  return dueAt > now ? { reason: "It waits for its next send time.", until: dueAt } : null;
}

/** Gives the enrollments whose follow-up the ledger shows as already sent. */
async function queueDue(work: Work, moves: Move[], urgent: boolean): Promise<string[]> {
  const due = moves.filter(
    ({ after, plan, messageId }) =>
      !messageId && !plan.paused && after.dueAt && after.dueAt <= work.now,
  );
  const messages = due.flatMap(({ before, after, plan }): NewMessage | never[] => {
    const step = plan.steps.find(({ id }) => id === after.nextFollowUpId);
    if (!step) return [];
    return {
      workspaceId: before.workspaceId,
      source: "FOLLOW_UP",
      sourceId: step.id,
      recipientKey: recipientKeyOf(before),
      listId: plan.listId,
      subscriberId: before.subscriberId,
      toEmail: before.email,
      subject: step.subject,
      stream: "BROADCAST",
      priority: urgent ? "URGENT" : "NORMAL",
    };
  });

  const rows = await queueMessages(work, messages);
  const messageIds = new Map(rows.map((row) => [enrollmentIdOf(row), row.id]));
  for (const move of due) move.messageId = messageIds.get(move.before.id) ?? null;
  return rows.filter((row) => row.finishedAt).map(enrollmentIdOf);
}

async function save(work: Work, moves: Move[]): Promise<void> {
  const changed = moves
    .filter(
      ({ before, after, messageId }) => messageId !== before.messageId || differs(before, after),
    )
    .map(({ before, after, messageId }) => ({ id: before.id, ...after, messageId }));
  if (changed.length === 0) return;

  await work.tx.$executeRaw`
    UPDATE "Enrollment" e SET
      "status" = c."status", "stopReason" = c."stopReason", "hadIds" = c."hadIds", "passedIds" = c."passedIds",
      "previousAt" = c."previousAt", "nextFollowUpId" = c."nextFollowUpId", "dueAt" = c."dueAt",
      "hurriedAfterId" = CASE WHEN c."status" = 'ACTIVE' THEN e."hurriedAfterId" END,
      "messageId" = c."messageId", "revision" = c."revision"
    FROM json_populate_recordset(NULL::"Enrollment", ${JSON.stringify(changed)}::json) c
    WHERE e."id" = c."id"`;

  await recordMoves(
    work,
    "sequence.completed",
    moves,
    ({ before, after }) =>
      (before.status === "ACTIVE" || before.status === "PAUSED") &&
      after.status === "COMPLETED" &&
      after.hadIds.length + after.passedIds.length > 0,
  );
  await recordMoves(
    work,
    "sequence.goal_reached",
    moves,
    ({ before, after }) =>
      after.stopReason === "GOAL_REACHED" && before.stopReason !== after.stopReason,
  );
}

function differs(before: Progress, after: Progress): boolean {
  const keys = Object.keys(after) as (keyof Progress)[];
  return keys.some(
    (key) => before[key] !== after[key] && !isDeepStrictEqual(before[key], after[key]),
  );
}

function recordMoves(
  work: Work,
  topic: Topic,
  moves: Move[],
  applies: (move: Move) => boolean,
): Promise<void> {
  const events = moves.filter(applies).map(({ before: { workspaceId, subscriberId }, plan }) => ({
    workspaceId,
    subscriberId,
    listId: plan.listId,
    data: { sequenceId: plan.id, sequence: plan.name },
  }));
  return recordEvents(work, topic, events);
}
