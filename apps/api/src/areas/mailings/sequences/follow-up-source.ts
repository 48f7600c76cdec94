import { addSeconds, HOUR } from "../../../platform/clock.ts";
import type { Work } from "../../../platform/database/work.ts";
import { listMailComposer, loadRecipients, withTracking } from "../../content/index.ts";
import {
  LIST_DELETED,
  type ClaimedMessage,
  type MessageSource,
  type Veto,
} from "../../delivery/index.ts";
import { advanceEnrollments, STOPPED_BECAUSE } from "./progress/advance-enrollments.ts";
import { followUpsDueSinceBackup, takeFollowUpsAsHad } from "./progress/after-restore.ts";
import { lockEnrollments } from "./progress/load-enrollments.ts";
import { enrollmentIdOf } from "./progress/recipient-key.ts";
import { loadPlans } from "./progress/sequence-plan.ts";
import { paceLinksOf } from "./reader-pace/pace-links.ts";
import { firstOpenMoment } from "./schedule/send-windows.ts";

export const followUpSource: MessageSource = {
  async draft({ db, config }, { sourceId, listId, messages }) {
    const followUp = await db.followUp.findUnique({
      where: { id: sourceId },
      include: { sequence: true },
    });
    const list = listId && (await db.list.findUnique({ where: { id: listId } }));
    if (!list) return () => LIST_DELETED;
    if (!followUp)
      return () => ({ ok: false, reason: "The sequence was deleted.", obsolete: true });
    const paceLinksFor = await paceLinksOf(db, config, followUp);

    const compose = withTracking(
      config,
      list,
      await listMailComposer({ db, config }, list, followUp),
    );
    const recipients = await loadRecipients(
      db,
      messages.flatMap((message) => message.subscriberId ?? []),
    );
    return ({ id, subscriberId, recipientKey }) => {
      const recipient = recipients.get(subscriberId ?? "");
      if (!recipient) return { ok: false, reason: STOPPED_BECAUSE.DELETED, obsolete: true };
      return compose(
        id,
        recipient,
        paceLinksFor(enrollmentIdOf({ recipientKey }), recipient.addressKey),
      );
    };
  },

  async recheck(work, { sourceId, messages }) {
    const enrollmentIds = messages.map(enrollmentIdOf);
    const awaited = await work.tx.$queryRaw<{ messageId: string | null }[]>`
      SELECT "messageId" FROM "Enrollment" WHERE "id" = ANY(${enrollmentIds}::uuid[]) ORDER BY "id" FOR UPDATE`;
    const awaitedIds = new Set(awaited.map((row) => row.messageId));
    const retried = messages.filter((message) => !awaitedIds.has(message.id));

    const claimed = new Set(messages.map((message) => message.id));
    const vetoes = await advanceEnrollments(work, enrollmentIds, { claimed });
    return new Map([...vetoes, ...(await recheckRetried(work, sourceId, retried))]);
  },

  async finished(work, messages) {
    await advanceEnrollments(work, messages.map(enrollmentIdOf));
  },

  takeAsHad: takeFollowUpsAsHad,
  dueSinceBackup: followUpsDueSinceBackup,
};

/** The sequence has moved on from a message that the operator retries; consent and window still apply. */
async function recheckRetried(
  work: Work,
  followUpId: string,
  messages: ClaimedMessage[],
): Promise<Map<string, Veto>> {
  const vetoes = new Map<string, Veto>();
  if (messages.length === 0) return vetoes;
  const enrollments = await lockEnrollments(work.tx, messages.map(enrollmentIdOf));
  const plans = await loadPlans(
    work.tx,
    enrollments.map((each) => each.sequenceId),
  );

  for (const { id, recipientKey } of messages) {
    const enrollment = enrollments.find((each) => each.id === enrollmentIdOf({ recipientKey }));
    const plan = enrollment && plans.get(enrollment.sequenceId);
    const step = plan?.steps.find((each) => each.id === followUpId);
    if (!enrollment || !plan) vetoes.set(id, { reason: "The subscriber or the list was deleted." });
    else if (enrollment.obstacle) vetoes.set(id, { reason: STOPPED_BECAUSE[enrollment.obstacle] });
    else if (enrollment.stopReason)
      vetoes.set(id, { reason: STOPPED_BECAUSE[enrollment.stopReason] });
    else if (plan.paused || enrollment.pausedBy) {
      vetoes.set(id, { reason: "The sequence is paused.", until: addSeconds(work.now, HOUR) });
    } else if (!step) vetoes.set(id, { reason: "The follow-up is no longer published." });
    else {
      const zone = enrollment.timeZone ?? plan.listTimeZone;
      const until = new Date(firstOpenMoment(work.now.getTime(), step.sendWindows, zone));
      if (until > work.now) vetoes.set(id, { reason: "It waits for its send window.", until });
    }
  }
  return vetoes;
}
