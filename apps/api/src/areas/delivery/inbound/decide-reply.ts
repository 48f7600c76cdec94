import { unsubscribeRequest } from "@dripline/mailer";
import type { Work } from "../../../platform/database/work.ts";
import { recordEvents } from "../../../platform/events/record-events.ts";
import type { Services } from "../../../platform/services.ts";
import { currentSubscriberId, leaveList } from "../../audience/index.ts";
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
  const sender = await db.subscriber.findFirst({ where: { workspaceId, email, deletedAt: null } });
  const request = unsubscribeRequest(mail);
  const about = { workspaceId, messageId: message?.id, subscriberId: sender?.id };

  // A forwarded email carries its reader's token to someone else.
  const isFromReader =
    message?.toEmail === email || (sender && sender.id === message?.subscriberId);
  if (message?.toEmail && !isFromReader) {
    return {
      ...about,
      subscriberId: message.subscriberId,
      addresses: [message.toEmail],
      status: "REVIEW",
      outcome: `It answers an email to ${message.toEmail}, but comes from another address.`,
    };
  }
  if (request === "CLEAR" && isFromReader && message?.listId) return decideUnsubscribe(message);
  if (!sender) return { ...about, status: "REVIEW", outcome: "It is not from a subscriber." };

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

/** Unsubscribes a message's recipient from the list that it came from. */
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
      const reader = { listId, subscriberId: await currentSubscriberId(work.tx, subscriberId) };
      await leaveList(work, reader, { source: "REPLY", messageId });
    },
  };
}
