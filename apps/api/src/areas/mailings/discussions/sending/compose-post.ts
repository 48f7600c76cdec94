import type { Database, Discussion, List, Post } from "@dripline/db";
import { senderNameProblem, withListFooter, type Attachment } from "@dripline/mailer";
import type { Services } from "../../../../platform/services.ts";
import { listHeaderId, listMailVariables, type Recipient } from "../../../content/index.ts";
import type { Draft } from "../../../delivery/index.ts";
import { POST_LIMITS } from "../post-limits.ts";
import { PREFERENCES_LABEL } from "../receiving/personal-links.ts";
import { prefixedSubject } from "../threading/subjects.ts";
import { threadHeaders } from "./thread-headers.ts";

const LEFT_OUT = "[Some attachments were too large to pass on.]";
/** Authors' colours assume a light page, which a dark viewer would not give them. */
const LIGHT_BACKGROUND = "background-color:#ffffff;color:#000000;padding:12px";

/** Gives a function that makes each member's copy. A post is never a template: only the footer varies. */
export async function postComposer(
  { db, config }: Pick<Services, "db" | "config">,
  list: List,
  { postingAddress, subjectPrefix }: Discussion,
  post: Post,
): Promise<(recipient: Recipient) => Draft> {
  const { attachments, isWhole } = await attachmentsThatFit(db, post.id);
  const { text, html } = isWhole
    ? post
    : { text: `${post.text}\n\n${LEFT_OUT}`, html: post.html && `${post.html}<p>${LEFT_OUT}</p>` };
  const body = { text, html: html && `<div style="${LIGHT_BACKGROUND}">${html}</div>` };
  const id = listHeaderId(config, list.id);
  const shared = {
    // Under the author's own address, the mail would fail their domain's DMARC.
    from: { address: list.fromEmail, name: senderName(post, list) },
    replyTo: postingAddress ?? list.replyTo,
    subject: prefixedSubject(post.subject, subjectPrefix),
    attachments,
    headers: {
      ...(await threadHeaders(db, post)),
      "List-Post": postingAddress ? `<mailto:${mailtoAddress(postingAddress)}>` : "NO",
      Precedence: "list",
      "X-Auto-Response-Suppress": "OOF, AutoReply",
      // Another list on the way replaces List-Id, but leaves this.
      "X-Loop": id,
    },
  };
  return (recipient) => {
    const variables = listMailVariables(config, list, recipient);
    const preferences = { label: PREFERENCES_LABEL, url: String(variables.preferences_url) };
    const email = {
      ...shared,
      ...withListFooter(body, variables, [preferences]),
      toName: recipient.name,
      list: { id, name: list.name, unsubscribeUrl: variables.unsubscribe_url },
    };
    return { ok: true, email };
  };
}

function senderName({ authorName, authorEmail }: Post, list: List): string {
  // Filters treat an address in the name as a forgery, so only the part before its @ is kept.
  const [author = ""] = (authorName ?? authorEmail ?? "").split("@");
  const name = author === list.name ? author : `${author} via ${list.name}`;
  return [...name]
    .filter((character) => !senderNameProblem(character))
    .join("")
    .trim();
}

function mailtoAddress(address: string): string {
  return address.replace(/[^\w.+@-]/g, encodeURIComponent);
}

async function attachmentsThatFit(
  db: Database,
  postId: string,
): Promise<{ attachments: Attachment[]; isWhole: boolean }> {
  const files = await db.postAttachment.findMany({
    where: { postId },
    orderBy: { position: "asc" },
  });
  const attachments: Attachment[] = [];
  let room = POST_LIMITS.attachmentBytes;
  for (const { name, contentType, contentId, size, content } of files) {
    if (size > room) continue;
    room -= size;
    attachments.push({ name, contentType, contentId, content: Buffer.from(content) });
  }
  return { attachments, isWhole: attachments.length === files.length };
}
