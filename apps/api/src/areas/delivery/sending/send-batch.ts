import { withFields, type OutgoingEmail } from "@dripline/mailer";
import { inTransaction } from "../../../platform/database/work.ts";
import { activeSuppressions, SUPPRESSED_BECAUSE } from "../../audience/index.ts";
import type { Draft, SendingServices, Veto } from "../ledger/message-source.ts";
import { withToken } from "../ledger/message-token.ts";
import { metadataOf } from "../ledger/metadata.ts";
import { failed, skipped, waiting, type Outcome } from "../ledger/outcomes.ts";
import { readdressOpenMessages } from "../ledger/readdress.ts";
import { recordOutcomes } from "../ledger/record-outcomes.ts";
import { dkimKeyOf } from "../transports/dkim-keys.ts";
import { claimBatch, type ClaimedBatch } from "./claim-batch.ts";
import { draftEmails } from "./draft-emails.ts";
import { withLease } from "./lease.ts";
import { startGentleGap } from "./pace.ts";
import { isPaused } from "./ready-queues.ts";
import { recordResults } from "./record-results.ts";
import { storeLinks, trackedIn } from "./tracked-links.ts";

/** Claims, renders, rechecks, calls the provider and records. False if nothing could go. */
export async function sendNextBatch(services: SendingServices): Promise<boolean> {
  const batch = await claimBatch(services);
  if (!batch) return false;

  await withLease(services, batch.id, async () => {
    const emails = await handOver(services, batch, await draftEmails(services, batch));
    if (emails.length === 0) return;
    // No transaction is open here: the call may take as long as its time limit.
    const results = await batch.transport.send({
      id: batch.id,
      stream: batch.stream,
      emails,
      dkimKey: (domain) => dkimKeyOf(services, batch.workspaceId, domain),
    });
    await recordResults(services, batch, emails, results);
  });
  return true;
}

/**
 * The final check, after rendering so that it is as late as possible. Once this commits, the emails
 * that it gives may have gone out, and are never sent again without asking the provider.
 */
function handOver(
  services: SendingServices,
  batch: ClaimedBatch,
  drafts: Map<string, Draft>,
): Promise<OutgoingEmail[]> {
  const { opens: tracksOpens, links } = trackedIn(drafts.values());
  return inTransaction(services, async (work) => {
    const { tx, now } = work;
    const stillOurs = await tx.batch.updateMany({
      where: { id: batch.id, leaseUntil: { not: null } },
      data: { handedOverAt: now, tracksOpens, tracksClicks: links.length > 0 },
    });
    if (stillOurs.count === 0) return [];
    await storeLinks(work, batch, links);

    // A webhook may have arrived since the claim, showing that an earlier try was accepted after
    // all.
    const open = await readdressOpenMessages(work, batch.id);
    const readdressed = new Set(open.flatMap(({ id, newEmail }) => (newEmail ? id : [])));
    const openIds = new Set(open.map((row) => row.id));
    const messages = batch.messages.filter((message) => openIds.has(message.id));
    const vetoes = await services.sources[batch.source].recheck?.(work, { ...batch, messages });
    const suppressions = await activeSuppressions(
      tx,
      batch.workspaceId,
      messages.map((each) => each.toEmail),
    );

    const pause = (await isPaused(tx, batch))
      ? { reason: "Sending was paused.", until: now }
      : undefined;

    const inbox = await tx.inbox.findUnique({
      where: { workspaceId: batch.workspaceId },
      select: { address: true },
    });
    const emails: OutgoingEmail[] = [];
    const outcomes: Outcome[] = [];
    for (const message of messages) {
      const { id, toEmail } = message;
      const suppression = suppressions.get(toEmail);
      const veto: Veto | undefined = readdressed.has(id)
        ? (vetoes?.get(id) ?? {
            reason: "Their address changed, so it goes to the new one.",
            until: now,
          })
        : suppression
          ? { reason: SUPPRESSED_BECAUSE[suppression.reason] }
          : (vetoes?.get(id) ?? pause);
      const draft = drafts.get(id);
      if (veto) {
        const { reason, until } = veto;
        outcomes.push(until ? waiting(id, reason, until) : skipped(id, reason));
      } else if (draft?.ok) {
        const { toName, ...email } = draft.email;
        const addressed = withFields(email, {
          messageId: id,
          metadata: metadataOf(batch, message),
          to: { address: toEmail, name: toName },
        });
        emails.push(withToken(services.config, addressed, inbox?.address));
      } else if (draft) {
        outcomes.push((draft.obsolete ? skipped : failed)(id, draft.reason));
      }
    }

    await recordOutcomes(work, services.sources, batch.id, outcomes);
    if (emails.length < batch.messages.length) {
      const leaseUntil = emails.length === 0 ? null : undefined;
      await tx.batch.update({ where: { id: batch.id }, data: { size: emails.length, leaseUntil } });
    }
    if (emails.length > 0) await startGentleGap(work, batch.workspaceId);
    return emails;
  });
}
