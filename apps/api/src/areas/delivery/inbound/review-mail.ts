import type { IncomingEmail } from "@dripline/db";
import { scoped } from "../../../platform/database/ids.ts";
import type { Work } from "../../../platform/database/work.ts";
import { found, refusal } from "../../../platform/input/input-error.ts";
import { lockSubscriber, optOut, suppress } from "../../audience/index.ts";
import { listsOfMessage } from "../ledger/lists-of-message.ts";
import { knownMessage } from "./known-message.ts";

const DISMISSED = "Someone looked at it, and changed nothing.";

export async function dismissMail(
  work: Work,
  workspaceId: string,
  id: string,
): Promise<IncomingEmail> {
  return close(work, await underReview(work, workspaceId, id), DISMISSED);
}

export async function dismissAllMail({ tx }: Work, workspaceId: string): Promise<number> {
  const { count } = await tx.incomingEmail.updateMany({
    where: { workspaceId, status: "REVIEW" },
    data: { status: "DONE", outcome: DISMISSED },
  });
  return count;
}

/** Trusts a bounce or a complaint, and suppresses its addresses in this workspace alone. */
export async function suppressFromMail(
  work: Work,
  workspaceId: string,
  id: string,
): Promise<IncomingEmail> {
  const mail = await underReview(work, workspaceId, id);
  if (!canSuppress(mail)) throw refusal("NOT_ALLOWED", "id", "It reports no address to suppress.");
  const reason = mail.kind === "COMPLAINT" ? "COMPLAINT" : "HARD_BOUNCE";
  const detail = "From incoming mail that someone reviewed.";
  await suppress(
    work,
    mail.addresses.map((email) => ({
      workspaceId,
      email,
      subscriberId: mail.subscriberId,
      reason,
      detail,
      createdAt: work.now,
    })),
  );
  return close(work, mail, "Someone looked at it, and suppressed the address.");
}

export function canSuppress({ status, kind, addresses }: Omit<IncomingEmail, "raw">): boolean {
  return status === "REVIEW" && kind !== null && kind !== "MAIL" && addresses.length > 0;
}

/** From the lists of the email that they answered, or from everything if there is none. */
export async function unsubscribeFromMail(
  work: Work,
  workspaceId: string,
  id: string,
): Promise<IncomingEmail> {
  const mail = await underReview(work, workspaceId, id);
  const subscriber = mail.subscriberId && (await lockSubscriber(work, mail.subscriberId));
  if (!subscriber) throw refusal("NOT_ALLOWED", "id", "It is not about a subscriber.");
  const message = mail.messageId ? await knownMessage(work.tx, mail.messageId, workspaceId) : null;
  const messageId = message?.id;
  const listIds = await listsOfMessage(work.tx, { messageId, listId: message?.listId ?? null });
  const addressee = message?.subscriberId
    ? { workspaceId, subscriberId: message.subscriberId, email: message.toEmail }
    : subscriber;
  await optOut(work, addressee, listIds, { source: "REPLY", messageId });
  return close(work, mail, "Someone looked at it, and unsubscribed them.");
}

async function underReview({ tx }: Work, workspaceId: string, id: string): Promise<IncomingEmail> {
  const mail = found(await tx.incomingEmail.findFirst({ where: scoped(workspaceId, id) }), "email");
  if (mail.status !== "REVIEW")
    throw refusal("NOT_ALLOWED", "id", "It has been dealt with already.");
  return mail;
}

function close({ tx }: Work, { id }: IncomingEmail, outcome: string): Promise<IncomingEmail> {
  return tx.incomingEmail.update({ where: { id }, data: { status: "DONE", outcome } });
}
