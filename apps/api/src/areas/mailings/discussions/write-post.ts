import { randomUUID } from "node:crypto";
import type { Discussion, Post } from "@dripline/db";
import { z } from "zod";
import type { Config } from "../../../platform/config/config.ts";
import type { Work } from "../../../platform/database/work.ts";
import { found, refusal } from "../../../platform/input/input-error.ts";
import { clearable, line, parseInput } from "../../../platform/input/parse-input.ts";
import { senderName } from "../lists/sender-name.ts";
import { lockDiscussion } from "./discussion-settings.ts";
import { lockPost, requireOpen } from "./moderate-post.ts";
import { POST_LIMITS } from "./post-limits.ts";
import { publishPost } from "./publish-post.ts";
import { withoutPersonalLinks } from "./receiving/personal-links.ts";
import { plainSubject, readSubject, subjectKey } from "./threading/subjects.ts";

const replyInput = z.object({
  subject: clearable(line(POST_LIMITS.subject)).optional(),
  body: z.string().trim().min(1).max(POST_LIMITS.body),
  authorName: clearable(senderName).optional(),
});
const postInput = replyInput.extend({ subject: line(POST_LIMITS.subject) });

export function newHeaderId({ publicUrl }: Config): string {
  return `${randomUUID()}@${new URL(publicUrl).hostname}`;
}

export async function startThread(
  work: Work,
  workspaceId: string,
  listId: string,
  input: object,
): Promise<Post> {
  const discussion = found(await lockDiscussion(work, workspaceId, listId), "list", "listId");
  return write(work, discussion, parseInput(postInput, input));
}

export async function replyToPost(
  work: Work,
  workspaceId: string,
  id: string,
  input: object,
): Promise<Post> {
  const { post: parent, discussion } = await lockPost(work, workspaceId, id);
  if (parent.status === "HELD") {
    throw refusal("NOT_ALLOWED", "id", "Approve this post before you reply to it.");
  }
  return write(work, discussion, parseInput(replyInput, input), parent);
}

async function write(
  work: Work,
  discussion: Discussion,
  input: z.infer<typeof replyInput>,
  parent?: Post,
): Promise<Post> {
  const { tx, now, services } = work;
  const { workspaceId, listId, subjectPrefix } = requireOpen(discussion);
  const { topic } = readSubject(input.subject ?? parent?.subject ?? "", subjectPrefix);
  const subject = { topic, isReply: Boolean(parent) };
  const list = await tx.list.findUniqueOrThrow({ where: { id: listId } });
  const post = await tx.post.create({
    data: {
      workspaceId,
      listId,
      status: "PUBLISHED",
      authorName: input.authorName ?? list.fromName,
      subject: plainSubject(subject),
      text: withoutPersonalLinks(services.config, input.body),
      headerId: newHeaderId(services.config),
      references: parent ? [parent.headerId] : [],
      subjectKey: subjectKey(subject),
      isReply: subject.isReply,
      writtenAt: now,
      createdAt: now,
    },
  });
  return publishPost(work, post);
}
