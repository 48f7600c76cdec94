import { formatNamedAddress, type Attachment, type Transport } from "@dripline/mailer";
import { storableText } from "../../../platform/input/parse-input.ts";
import type { Services } from "../../../platform/services.ts";

export const MAILBOX = "mailbox";

/**
 * The whole team reads the Mailbox, and a link in account mail would let any of them take over an
 * account.
 */
const WITHHELD = {
  html: null,
  text: [
    "This email has a private link, so the Mailbox does not keep its text.",
    "An invitation's link is shown to the owner who makes or resends it, in Settings > Team.",
    'To reset a password while no mail is sent, run "dripline user reset-password" on the server.',
  ].join("\n\n"),
};

/** The transport of an install that has none set: it keeps mail for the admin's Mailbox page. */
export function createMailboxTransport({
  db,
  clock,
  log,
}: Pick<Services, "db" | "clock" | "log">): Transport {
  return {
    name: MAILBOX,

    async send({ id: batchId, emails }) {
      try {
        const { workspaceId } = await db.batch.findUniqueOrThrow({ where: { id: batchId } });
        const secret = await db.message.findMany({
          where: { id: { in: emails.map((email) => email.messageId) }, source: "ACCOUNT" },
          select: { id: true },
        });
        await db.mailboxEmail.createMany({
          skipDuplicates: true,
          data: emails.map((email) => ({
            id: email.messageId,
            workspaceId,
            batchId,
            from: formatNamedAddress(email.from),
            to: formatNamedAddress(email.to),
            replyTo: email.replyTo,
            subject: storableText(email.subject),
            html: email.html && storableText(withImagesShown(email.html, email.attachments)),
            text: storableText(email.text),
            receivedAt: clock.now(),
            ...(secret.some(({ id }) => id === email.messageId) && WITHHELD),
          })),
        });
        return emails.map((email) => ({ outcome: "accepted", providerId: email.messageId }));
      } catch (err) {
        log.warn({ err, batchId }, "Could not store mail in the Mailbox");
        return emails.map(() => ({ outcome: "unknown", reason: "The Mailbox did not answer." }));
      }
    },

    async findBatch({ id: batchId }) {
      const kept = await db.mailboxEmail.findMany({
        where: { batchId },
        select: { id: true, receivedAt: true },
      });
      return kept.map(({ id, receivedAt }) => ({
        messageId: id,
        providerId: id,
        acceptedAt: receivedAt,
      }));
    },
  };
}

/** A browser cannot follow `cid:`, so each inline image is linked or written into the page. */
function withImagesShown(html: string, attachments: Attachment[] = []): string {
  return html.replace(/cid:([^\s"'<>)]+)/g, (reference, id: string) => {
    const image = attachments.find(({ contentId }) => contentId === id);
    if (!image || !/^image\/[\w.+-]+$/.test(image.contentType)) return reference;
    return image.url ?? `data:${image.contentType};base64,${image.content.toString("base64")}`;
  });
}
