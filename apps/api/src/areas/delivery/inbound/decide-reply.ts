import { unsubscribeRequest } from "@dripline/mailer";
import type { Work } from "../../../platform/database/work.ts";
import { recordEvents } from "../../../platform/events/record-events.ts";
import type { Services } from "../../../platform/services.ts";
import { identifyOne, optOut, presentIds } from "../../audience/index.ts";
import { listsOfMessage } from "../ledger/lists-of-message.ts";
import type { Decision } from "./decision.ts";
import type { KnownMessage } from "./known-message.ts";
import type { ReceivedMail } from "./mail-handler.ts";

const MAYBE_UNSUBSCRIBE = "They may be asking to unsubscribe.";
const CANNOT_TELL =
  "It asks to unsubscribe, but answers no email of a list, and a sender's address can be forged.";

/** A person's mail, and the message that it answers if that is known. */
export async function decideReply(
  { db }: Services,
  { id, mail }: ReceivedMail,
  workspaceId: string,
  message: KnownMessage | null,
): Promise<Decision> {
  const email = mail.from?.address ?? "";
  const { subscriber, personId, earlier } = await identifyOne(db, { workspaceId, email });
  const [readerId] = (
    await presentIds(db, message?.subscriberId ? [message.subscriberId] : [])
  ).values();
  const writers = [personId ?? [], earlier.map((row) => row.subscriberId)].flat();
  // A forwarded email carries its reader's token to someone else.
  const isFromReader = message?.toEmail === email || writers.includes(readerId ?? "");
  const sender = subscriber?.deletedAt ? null : subscriber;
  const request = unsubscribeRequest(mail);
  // What comes from an earlier address is for a person to judge, and then acts on whoever had it.
  const subscriberId = subscriber?.id ?? (isFromReader ? readerId : undefined) ?? writers[0];
  const about = { workspaceId, messageId: message?.id, subscriberId };

  if (message?.toEmail && !isFromReader) {
    return {
      ...about,
      subscriberId: readerId,
      addresses: [message.toEmail],
      status: "REVIEW",
      outcome: `It answers an email to ${message.toEmail}, but comes from another address.`,
    };
  }
  if (request === "CLEAR" && isFromReader && message?.listId) return decideUnsubscribe(message);
  if (!sender) {
    const outcome = subscriberId
      ? "It is from an address that a subscriber no longer uses."
      : "It is not from a subscriber.";
    return { ...about, status: "REVIEW", outcome };
  }

  const event = {
    workspaceId,
    subscriberId: sender.id,
    listId: message?.listId,
    messageId: message?.id,
    data: { incomingEmailId: id },
  };
  const apply = (work: Work): Promise<void> => recordEvents(work, "subscriber.replied", [event]);
  if (!request) return { ...about, apply, status: "REPLY", outcome: "It is on their timeline." };
  return {
    ...about,
    apply,
    status: "REVIEW",
    outcome: request === "CLEAR" ? CANNOT_TELL : MAYBE_UNSUBSCRIBE,
  };
}

/** Unsubscribes a message's recipient from the lists that it went to. */
export function decideUnsubscribe(message: KnownMessage): Decision {
  const { id: messageId, workspaceId, listId, subscriberId, toEmail } = message;
  return {
    workspaceId,
    subscriberId,
    messageId,
    addresses: [toEmail],
    isErased: !toEmail,
    status: "DONE",
    outcome: "They asked to leave the list, and are unsubscribed.",
    async apply(work) {
      if (!listId || !subscriberId) return;
      const listIds = await listsOfMessage(work.tx, { messageId, listId });
      await optOut(work, { workspaceId, subscriberId, email: toEmail }, listIds, {
        source: "REPLY",
        messageId,
      });
    },
  };
}
