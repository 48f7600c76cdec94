import type { Discussion } from "@dripline/db";
import { unsubscribeRequest } from "@dripline/mailer";
import { addSeconds, HOUR } from "../../../../platform/clock.ts";
import type { Work } from "../../../../platform/database/work.ts";
import { recordEvents } from "../../../../platform/events/record-events.ts";
import { identifyOne, optOut } from "../../../audience/index.ts";
import type { ReceivedMail } from "../../../delivery/index.ts";
import { lockDiscussion } from "../discussion-settings.ts";
import { POST_LIMITS } from "../post-limits.ts";
import { postEvent, publishPost } from "../publish-post.ts";
import { anchorOf } from "../threading/anchors.ts";
import { plainSubject, readSubject, subjectKey } from "../threading/subjects.ts";
import { newHeaderId } from "../write-post.ts";
import type { SenderVerdict } from "./check-sender.ts";
import type { PostContent } from "./read-post.ts";

interface Submission {
  workspaceId: string;
  listId: string;
  received: ReceivedMail;
  content: PostContent;
  verdict: SenderVerdict;
}

const MAYBE_UNSUBSCRIBE =
  "It may ask to leave the list. If that is their wish, unsubscribe them and reject it.";

/** Stores a mail as a post, and publishes or holds it. Gives a sentence on which. */
export async function submitPost(work: Work, submission: Submission): Promise<string> {
  const { tx, now, services } = work;
  const { workspaceId, listId, received, content, verdict } = submission;
  const authorEmail = received.mail.from?.address ?? "";
  // Locked, so that an erasure either sees this post or has already happened.
  const sender = { workspaceId, email: authorEmail };
  const author = (await identifyOne(tx, sender, { lock: true })).subscriber;
  const discussion = await lockDiscussion(work, workspaceId, listId);
  if (!discussion?.postingAddress) return "Not posted: the list no longer takes posts.";

  const { headerId, text, html, writtenAt } = content;
  const sameId = headerId && (await tx.post.findFirst({ where: { listId, headerId } }));
  if (
    sameId &&
    (sameId.status === "REMOVED" || (sameId.authorEmail === authorEmail && sameId.text === text))
  ) {
    return "Not posted: the list already has it.";
  }

  const request = unsubscribeRequest(received.mail, { isPost: true });
  const asksToLeave = request === "CLEAR" && content.attachments.length === 0;
  if (asksToLeave && author && verdict.result === "PASSED") {
    await optOut(work, sender, [listId], { source: "REPLY" });
    return "They asked to leave the list, and are unsubscribed.";
  }

  const subject = readSubject(content.subject, discussion.subjectPrefix);
  const references = [...content.references, ...(await answeredCopy(work, submission, author?.id))];
  const holdReason =
    (await reasonToHold(work, discussion, submission, author?.id)) ??
    (request ? MAYBE_UNSUBSCRIBE : null);
  const post = await tx.post.create({
    data: {
      workspaceId,
      listId,
      status: "HELD",
      holdReason,
      senderCheck: verdict.result,
      incomingEmailId: received.id,
      authorEmail,
      authorName: content.authorName ?? author?.name,
      subscriberId: author?.id,
      subject: plainSubject(subject),
      text,
      html,
      // Reusing a Message-ID neither blocks the other post nor takes its replies.
      headerId: headerId && !sameId ? headerId : newHeaderId(services.config),
      references,
      subjectKey: subjectKey(subject),
      isReply: subject.isReply || references.length > 0,
      writtenAt,
      createdAt: now,
    },
  });
  await tx.postAttachment.createMany({
    data: content.attachments.map((file, position) => ({
      workspaceId,
      postId: post.id,
      position,
      name: file.name,
      contentType: file.contentType,
      contentId: file.contentId,
      size: file.content.length,
      content: new Uint8Array(file.content),
    })),
  });

  await (holdReason ? recordEvents(work, "post.held", [postEvent(post)]) : publishPost(work, post));
  return holdReason ? "Held for a moderator." : "Posted to the discussion.";
}

/** A reply with no `References` may name only the id that the provider gave the author's copy. */
async function answeredCopy(
  { tx }: Work,
  { listId, received }: Submission,
  subscriberId: string | undefined,
): Promise<string[]> {
  const { inReplyTo } = received.mail;
  if (!inReplyTo || !subscriberId) return [];
  const copy = await tx.message.findFirst({
    where: { subscriberId, listId, source: "DISCUSSION", providerId: inReplyTo.split("@")[0] },
    select: { sourceId: true },
  });
  return copy ? [anchorOf(copy.sourceId)] : [];
}

async function reasonToHold(
  { tx, now }: Work,
  { workspaceId, listId, holdsUnverified }: Discussion,
  { content, verdict }: Submission,
  subscriberId: string | undefined,
): Promise<string | null> {
  const active = { subscriberId, listId, status: "ACTIVE", deleted: false } as const;
  if (!subscriberId || (await tx.membership.count({ where: active })) === 0) {
    return "Its sender is not a member of the list.";
  }
  if (verdict.result === "FAILED") return verdict.reason;
  if (verdict.result === "UNKNOWN" && holdsUnverified) {
    return "Nothing proves that it comes from this member.";
  }
  const createdAt = { gt: addSeconds(now, -HOUR) };
  const lately = await tx.post.count({ where: { workspaceId, listId, subscriberId, createdAt } });
  return lately >= POST_LIMITS.postsPerHour
    ? `Its sender has posted ${POST_LIMITS.postsPerHour} times within an hour.`
    : content.holdReason;
}
