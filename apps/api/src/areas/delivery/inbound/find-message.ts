import { fieldValues, reportParts } from "@dripline/mailer";
import type { Services } from "../../../platform/services.ts";
import {
  messagesNamedIn,
  messageToUnsubscribeFrom,
  TOKEN_HEADER,
} from "../ledger/message-token.ts";
import { knownMessage, type KnownMessage } from "./known-message.ts";
import type { ReceivedMail } from "./mail-handler.ts";

/**
 * The message that a bounce or a complaint is about. The most reliable places for a token come
 * first.
 */
export function reportedMessage(
  services: Services,
  received: ReceivedMail,
): Promise<KnownMessage | null> {
  const { mail, recipients } = received;
  const { words, fields, returned } = reportParts(mail);
  const places = [
    ...recipients,
    ...fieldValues(returned, TOKEN_HEADER),
    mail.inReplyTo,
    returned,
    fields,
    words,
    ...mail.references.toReversed(),
  ];
  return firstOf(services, received, messagesNamedIn(services.config, places.join(" ")));
}

/** The message that a person answers. */
export async function answeredMessage(
  services: Services,
  received: ReceivedMail,
): Promise<KnownMessage | null> {
  const { mail, recipients, workspaceId } = received;
  const ids = [mail.inReplyTo ?? [], mail.references.slice(-50).reverse()].flat();
  const named = messagesNamedIn(services.config, [...ids, ...recipients].join(" "));
  const message = await firstOf(services, received, named);
  if (message || !mail.from || ids.length === 0) return message;

  // Postmark and some relays replace our Message-ID with their own id, which is as hard to guess.
  const workspaces = await services.db.workspace.findMany({
    where: { id: workspaceId ?? undefined },
    select: { id: true },
  });
  return services.db.message.findFirst({
    where: {
      workspaceId: { in: workspaces.map(({ id }) => id) },
      toEmail: mail.from.address,
      providerId: { in: ids.map((id) => id.replace(/@.*/, "")).filter((id) => id.length >= 32) },
    },
  });
}

/** The message whose `mailto:` form of `List-Unsubscribe` was used. */
export function messageUnsubscribedFrom(
  services: Services,
  received: ReceivedMail,
): Promise<KnownMessage | null> {
  const ids = received.recipients.flatMap(
    (address) => messageToUnsubscribeFrom(services.config, address) ?? [],
  );
  return firstOf(services, received, ids);
}

async function firstOf(
  { db }: Services,
  { workspaceId }: ReceivedMail,
  ids: string[],
): Promise<KnownMessage | null> {
  const [id] = ids;
  return id ? knownMessage(db, id, workspaceId) : null;
}
