import type { Attachment, Email } from "@dripline/db";
import type { Services } from "../../../platform/services.ts";
import { unmailable } from "../../audience/index.ts";
import {
  copiesIn,
  type ClaimedMessage,
  type Draft,
  type MessageSource,
} from "../../delivery/index.ts";
import { renderDigest } from "./render-digest.ts";

/** List unsubscribes do not apply to this mail. Suppressions do, to its copies as well. */
export const transactionalSource: MessageSource = {
  async draft(services, { workspaceId, messages }) {
    const { db } = services;
    const links = await db.emailRecipient.findMany({
      where: { messageId: { in: messages.map(({ id }) => id) } },
      orderBy: { emailId: "asc" },
    });
    const emails = await db.email.findMany({
      where: { id: { in: links.map(({ emailId }) => emailId) } },
      include: { attachments: true },
    });
    const byId = new Map(emails.map((email) => [email.id, email]));
    const addresses = messages.flatMap(({ toEmail, payload }) => [
      toEmail,
      ...Object.values(copiesIn(payload)).flat(),
    ]);
    const blocked = await unmailable(db, workspaceId, addresses);

    const drafts = new Map<string, Draft>();
    for (const message of messages) {
      const items = links
        .filter(({ messageId }) => messageId === message.id)
        .flatMap(({ emailId }) => byId.get(emailId) ?? [])
        .filter((email) => email.text !== "");
      drafts.set(message.id, await draftOf(services, message, items, blocked));
    }
    return ({ id }) => drafts.get(id) ?? GONE;
  },
};

const GONE: Draft = { ok: false, reason: "Its content is no longer stored.", obsolete: true };

async function draftOf(
  services: Services,
  { toEmail, payload }: ClaimedMessage,
  items: (Email & { attachments: Attachment[] })[],
  blocked: Set<string>,
): Promise<Draft> {
  const [first] = items;
  if (!first) return GONE;
  if (blocked.has(toEmail))
    return { ok: false, reason: "The address is suppressed.", obsolete: true };

  const { subject, html, text } =
    items.length > 1 ? await renderDigest(services, first, items) : first;
  const { cc, bcc } = copiesIn(payload);
  return {
    ok: true,
    email: {
      from: { address: first.fromEmail, name: first.fromName },
      replyTo: first.replyTo,
      cc: cc.filter((address) => !blocked.has(address)),
      bcc: bcc.filter((address) => !blocked.has(address)),
      subject,
      html,
      text,
      attachments: first.attachments.map(({ name, contentType, contentId, content }) => ({
        name,
        contentType,
        contentId,
        content: Buffer.from(content.buffer, content.byteOffset, content.byteLength),
      })),
    },
  };
}
