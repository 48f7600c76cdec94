import type { Discussion, Post, Prisma } from "@dripline/db";
import { recordEvents } from "../../platform/events.ts";
import { scoped } from "../../platform/ids.ts";
import { found, refusal } from "../../platform/input-error.ts";
import type { Work } from "../../platform/work.ts";
import { lockDiscussion } from "./discussion-settings.ts";
import { postEvent, publishPost } from "./publish-post.ts";

export async function lockPost(
  work: Work,
  workspaceId: string,
  id: string,
): Promise<{ post: Post; discussion: Discussion }> {
  const where = scoped(workspaceId, id);
  const { listId } = found(
    await work.tx.post.findFirst({ where, select: { listId: true } }),
    "post",
  );
  const discussion = found(await lockDiscussion(work, workspaceId, listId), "post");
  return { discussion, post: found(await work.tx.post.findFirst({ where }), "post") };
}

export function requireOpen(discussion: Discussion): Discussion {
  if (discussion.postingAddress) return discussion;
  throw refusal("NOT_ALLOWED", null, "This list takes no posts. Give it a posting address first.");
}

function requireHeld(post: Post): Post {
  if (post.status === "HELD") return post;
  throw refusal("NOT_ALLOWED", "id", "This post has already been published.");
}

export async function approvePost(work: Work, workspaceId: string, id: string): Promise<Post> {
  const { post, discussion } = await lockPost(work, workspaceId, id);
  requireOpen(discussion);
  return publishPost(work, requireHeld(post));
}

/** Its sender is told nothing: the address may be forged. */
export async function rejectPost(work: Work, workspaceId: string, id: string): Promise<string> {
  const post = requireHeld((await lockPost(work, workspaceId, id)).post);
  await wipePosts(work, { id: post.id });
  await recordEvents(work, "post.rejected", [postEvent(post)]);
  return post.id;
}

export async function removePost(work: Work, workspaceId: string, id: string): Promise<Post> {
  const { post } = await lockPost(work, workspaceId, id);
  if (post.status === "HELD") {
    throw refusal("NOT_ALLOWED", "id", "This post has not been published. Reject it instead.");
  }
  await wipePosts(work, { id: post.id });
  if (post.status === "PUBLISHED") await recordEvents(work, "post.removed", [postEvent(post)]);
  return work.tx.post.findUniqueOrThrow({ where: { id: post.id } });
}

/** Deletes held posts. Of published ones it leaves only their place in the tree. */
export async function wipePosts({ tx }: Work, where: Prisma.PostWhereInput): Promise<void> {
  const posts = await tx.post.findMany({ where, select: { id: true, incomingEmailId: true } });
  const ids = posts.map((post) => post.id);
  if (ids.length === 0) return;
  await tx.post.deleteMany({ where: { id: { in: ids }, status: "HELD" } });
  await tx.post.updateMany({
    where: { id: { in: ids } },
    data: {
      status: "REMOVED",
      subject: "",
      text: "",
      html: null,
      authorName: null,
      authorEmail: null,
      subscriberId: null,
      senderCheck: null,
      incomingEmailId: null,
    },
  });
  await tx.postAttachment.deleteMany({ where: { postId: { in: ids } } });
  // The row stays, so that a repeat of the mail is still known for one.
  await tx.incomingEmail.updateMany({
    where: { id: { in: posts.flatMap((post) => post.incomingEmailId ?? []) } },
    data: { raw: null, subject: "", text: "", fromName: null, fromEmail: null, addresses: [] },
  });
  await tx.$executeRaw`
    WITH copies AS (UPDATE "Message" SET "subject" = '' WHERE "sourceId" = ANY(${ids}::uuid[]) RETURNING "id")
    DELETE FROM "MailboxEmail" WHERE "id" IN (SELECT * FROM copies)`;
}
