import type { List, ReaderAction, ReaderRequest, Subscriber, Transaction } from "@dripline/db";
import { addSeconds, DAY, HOUR } from "../../../platform/clock.ts";
import { inTransaction } from "../../../platform/database/work.ts";
import { consumeLimit } from "../../../platform/http/rate-limit.ts";
import { refusal } from "../../../platform/input/input-error.ts";
import { requestLink } from "../../../platform/security/links.ts";
import type { Services } from "../../../platform/services.ts";
import { activeSuppressions, addressKeyOf } from "../../audience/index.ts";
import { queueMessages, type Draft, type MessageSource } from "../../delivery/index.ts";

const LIMITS = [
  { name: "reader-links-hour", max: 3, perSeconds: HOUR, wait: "in an hour" },
  { name: "reader-links-day", max: 10, perSeconds: DAY, wait: "tomorrow" },
];

const WORDS: Record<ReaderAction, { subject: string; purpose: string }> = {
  DOWNLOAD: { subject: "Your link to download your data", purpose: "download your data" },
  ERASE: { subject: "Your link to erase your data", purpose: "erase your data" },
  JOIN: { subject: "Confirm your subscription", purpose: "confirm the emails that you chose" },
};

const OBSOLETE: Draft = { ok: false, reason: "Its link no longer works.", obsolete: true };

/** Whoever holds an email can open its preference page, so what gives data away or adds mail goes by the address. */
export async function mailFreshLink(
  services: Services,
  { id: subscriberId, workspaceId, email }: Subscriber,
  asked: Pick<ReaderRequest, "action" | "listIds" | "senderListId">,
): Promise<void> {
  const { db } = services;
  const sender = await senderFor(db, workspaceId, subscriberId, asked.senderListId);
  if (!sender || (await activeSuppressions(db, workspaceId, [email])).size > 0) {
    const where = sender ? `Write to ${sender.replyTo ?? sender.fromEmail}` : "Reply to the email";
    const message = `This needs a link by email, and we cannot send one to this address. ${where} instead.`;
    throw refusal("NOT_ALLOWED", null, message);
  }
  for (const { wait, ...limit } of LIMITS) {
    const message = `We have sent you several links already. Look for them, also in your spam folder, or try again ${wait}.`;
    await consumeLimit(services, { ...limit, message }, subscriberId);
  }

  await inTransaction(services, async (work) => {
    const expiresAt = addSeconds(work.now, HOUR);
    const { id } = await work.tx.readerRequest.create({
      data: { ...asked, workspaceId, subscriberId, senderListId: sender.id, expiresAt },
    });
    await queueMessages(work, [
      {
        workspaceId,
        source: "READER_REQUEST",
        sourceId: id,
        recipientKey: asked.action,
        subscriberId,
        toEmail: email,
        subject: WORDS[asked.action].subject,
        stream: "TRANSACTIONAL",
        priority: "URGENT",
      },
    ]);
  });
}

/** The list that they came from, or else one of theirs, or else any. */
async function senderFor(
  db: Transaction,
  workspaceId: string,
  subscriberId: string,
  listId: string,
): Promise<List | null> {
  for (const where of [{ id: listId }, { memberships: { some: { subscriberId } } }, {}]) {
    const list = await db.list.findFirst({
      where: { workspaceId, ...where },
      orderBy: { id: "asc" },
    });
    if (list) return list;
  }
  return null;
}

/** The ledger gets only the request's id. The link itself exists just while the email is being sent. */
export const readerRequestSource: MessageSource = {
  async draft({ db, config, clock }, { workspaceId, sourceId: requestId }) {
    const request = await db.readerRequest.findFirst({
      where: { id: requestId, expiresAt: { gt: clock.now() } },
    });
    const list =
      request && (await senderFor(db, workspaceId, request.subscriberId, request.senderListId));
    if (!request || !list) return () => OBSOLETE;
    const { subject, purpose } = WORDS[request.action];
    const from = { address: list.fromEmail, name: list.fromName };
    return ({ toEmail: email }) => {
      const addressKey = addressKeyOf({ workspaceId, email });
      const paragraphs = [
        `To ${purpose}, open this link:`,
        requestLink(config, "verify", { requestId, addressKey }),
        "It works once, for an hour. If you did not ask for it, ignore this email: nothing will change.",
        list.company,
      ];
      const text = `${paragraphs.join("\n\n")}\n`;
      return { ok: true, email: { from, replyTo: list.replyTo, subject, html: null, text } };
    };
  },
};

/** A link from before an opt-out must not undo it. */
export async function withdrawJoinRequests(
  db: Transaction,
  subscriberIds: string[],
): Promise<void> {
  await db.readerRequest.deleteMany({
    where: { subscriberId: { in: subscriberIds }, action: "JOIN" },
  });
}

export async function deleteExpiredRequests({ db, clock }: Services): Promise<void> {
  await db.readerRequest.deleteMany({ where: { expiresAt: { lte: clock.now() } } });
}
