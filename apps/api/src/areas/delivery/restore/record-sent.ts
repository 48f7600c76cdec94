import type { MessageSource } from "@dripline/db";
import { withoutReaderLinks, type SentMessage } from "@dripline/mailer";
import { asId, NO_ID } from "../../../platform/database/ids.ts";
import type { Work } from "../../../platform/database/work.ts";
import { storableText } from "../../../platform/input/parse-input.ts";
import { identify, presentIds } from "../../audience/index.ts";
import type { MessageSources, PastMail } from "../ledger/message-source.ts";
import { originIn } from "../ledger/metadata.ts";
import { sent } from "../ledger/outcomes.ts";
import { recordOutcomes } from "../ledger/record-outcomes.ts";
import { ensureRows, keyOf, takeAsHad } from "./past-mail.ts";

/** The provider's ids of the mail that it sent, by what became of it here. */
export interface Tally {
  recorded: Set<string>;
  /** Its subscriber, follow-up or transactional email is newer than the backup. */
  newer: Set<string>;
  /** It has no row, and an earlier version sent it with nothing else to know it by. */
  unrecognised: Set<string>;
}

type FoundMail = PastMail & { found: SentMessage; hasRow: boolean };

const LIST_MAIL: MessageSource[] = ["FOLLOW_UP", "BROADCAST", "DISCUSSION"];

/** Writes into the ledger what the provider has sent for these workspaces. Safe to repeat. */
export async function recordSent(
  work: Work,
  sources: MessageSources,
  workspaceIds: string[],
  messages: SentMessage[],
): Promise<Record<keyof Tally, SentMessage[]>> {
  const rows = await work.tx.message.findMany({
    where: { id: { in: messages.map(({ messageId }) => asId(messageId)) } },
    omit: { payload: true },
  });
  const rowOf = new Map(rows.map((row) => [row.id, row]));
  const sentAs = new Map<string, SentMessage>();
  const listMail: FoundMail[] = [];
  const rowless = new Set<SentMessage>();
  const unrecognised: SentMessage[] = [];

  for (const found of messages) {
    const row = rowOf.get(found.messageId);
    const origin = row ?? originIn(found.metadata);
    if (!origin) unrecognised.push(found);
    if (!origin || !workspaceIds.includes(origin.workspaceId) || row?.status === "SENT") continue;
    if (row) sentAs.set(row.id, found);
    else rowless.add(found);

    const { workspaceId, source, sourceId, recipientKey, listId, subscriberId } = origin;
    if (!subscriberId || !LIST_MAIL.includes(source)) continue;
    listMail.push({
      ...{ workspaceId, source, sourceId, recipientKey, listId, subscriberId },
      toEmail: found.recipient.toLowerCase(),
      subject: storableText(withoutReaderLinks(found.subject)),
      at: found.acceptedAt,
      found,
      hasRow: Boolean(row),
    });
  }

  const had = await takeAsHad(work, sources, await withPresentSubscribers(work, listMail));
  const missing = had.filter(({ hasRow }) => !hasRow);
  // Under the id that it went out with, so that its links and the provider's feedback find it.
  const ids = await ensureRows(
    work,
    missing.map(({ found, ...mail }) => ({ ...mail, id: found.messageId })),
  );
  for (const mail of missing) {
    sentAs.set(ids.get(keyOf(mail)) ?? NO_ID, mail.found);
    rowless.delete(mail.found);
  }

  const open = await work.tx.message.findMany({
    where: { id: { in: [...sentAs.keys()] }, status: { not: "SENT" } },
    select: { id: true },
  });
  const openIds = new Set(open.map(({ id }) => id));
  const recorded = [...sentAs].filter(([id]) => openIds.has(id));
  await recordOutcomes(
    work,
    sources,
    null,
    recorded.map(([id, { providerId, acceptedAt, subject }]) => ({
      ...sent(id, providerId, acceptedAt),
      subject,
    })),
  );
  return { recorded: recorded.map(([, found]) => found), newer: [...rowless], unrecognised };
}

/** Someone who joined after the backup is known by their address, once they have been added again. */
async function withPresentSubscribers({ tx }: Work, mail: FoundMail[]): Promise<FoundMail[]> {
  const present = await presentIds(
    tx,
    mail.map(({ subscriberId }) => subscriberId),
  );
  const stored = await tx.subscriber.findMany({
    where: { id: { in: [...present.values()] }, erased: false },
    select: { id: true },
  });
  const storedIds = new Set(stored.map(({ id }) => id));
  const identities = await identify(
    tx,
    mail.map(({ workspaceId, toEmail: email }) => ({ workspaceId, email })),
  );
  return mail.flatMap((each, index) => {
    const id = present.get(each.subscriberId) ?? NO_ID;
    const holder = identities[index]?.subscriber;
    const subscriberId = storedIds.has(id) ? id : holder?.erased === false && holder.id;
    return subscriberId ? { ...each, subscriberId } : [];
  });
}
