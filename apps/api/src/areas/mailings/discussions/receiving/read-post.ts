import type { Post } from "@dripline/db";
import type { Attachment, IncomingMail } from "@dripline/mailer";
import type { Config } from "../../../../platform/config/config.ts";
import { storableText } from "../../../../platform/input/parse-input.ts";
import { POST_LIMITS } from "../post-limits.ts";
import { cleanHtml } from "./clean-html.ts";
import { holdsPersonalLink, withoutPersonalLinks } from "./personal-links.ts";

/** A mail as it may be shown to others. */
export interface PostContent extends Pick<
  Post,
  "subject" | "text" | "html" | "authorName" | "references" | "writtenAt"
> {
  headerId: string | null;
  attachments: Attachment[];
  /** What was changed or is too large, as a reason to ask a moderator. */
  holdReason: string | null;
}

/** These sign the mail as its author sent it, and would only mislead on a copy. */
const SIGNATURE = /^application\/(?:x-)?(?:pkcs7|pgp)-signature$/i;

export function readPost(config: Config, mail: IncomingMail, receivedAt: Date): PostContent {
  const sanitised = (text: string, max: number): string =>
    storableText(withoutPersonalLinks(config, text.slice(0, max)));
  const isSafeId = (id: string | null): id is string =>
    /^[!-~]{1,200}$/.test(id ?? "") && sanitised(id ?? "", 200) === id;

  const files = mail.attachments.filter(({ contentType }) => !SIGNATURE.test(contentType));
  const attachments = files
    .filter(({ content }) => !holdsPersonalLink(config, content))
    .map((file) => ({ ...file, name: fileName(sanitised(file.name, 1000)) }));
  const references = [...mail.references.filter((id) => id !== mail.inReplyTo), mail.inReplyTo];
  const html = mail.html && mail.html.length <= POST_LIMITS.body && cleanHtml(config, mail.html);

  return {
    subject: sanitised(mail.subject, POST_LIMITS.subject),
    text: sanitised(mail.text, POST_LIMITS.body).replaceAll("\r\n", "\n").trimEnd(),
    html: html && html.length <= POST_LIMITS.body ? html : null,
    authorName: sanitised(mail.from?.name ?? "", 100) || null,
    headerId: isSafeId(mail.messageId) ? mail.messageId : null,
    references: references.slice(-POST_LIMITS.references).filter(isSafeId),
    writtenAt:
      mail.date && mail.date > new Date(0) && mail.date < receivedAt ? mail.date : receivedAt,
    attachments,
    holdReason: holdReasonFor(mail.text, attachments, files.length - attachments.length),
  };
}

function holdReasonFor(text: string, attachments: Attachment[], leftOut: number): string | null {
  if (leftOut > 0) return "An attachment held a reader’s personal link, and has been left out.";
  if (text.length > POST_LIMITS.body) return "Its text was too long, and has been cut short.";
  const bytes = attachments.reduce((sum, { content }) => sum + content.length, 0);
  return bytes > POST_LIMITS.attachmentBytes
    ? "Its attachments come to more than 6 MB. Members would get only those that fit."
    : null;
}

/** No path separators, and no bidirectional controls, which can hide a file's extension. */
function fileName(name: string): string {
  return storableText(name.replace(/[/\\\p{Bidi_Control}]/gu, "_").slice(-150));
}
