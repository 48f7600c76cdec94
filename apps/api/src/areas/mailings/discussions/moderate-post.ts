import type { Discussion, Post, Prisma } from "@dripline/db";
import { scoped } from "../../../platform/database/ids.ts";
import type { Work } from "../../../platform/database/work.ts";
import { recordEvents } from "../../../platform/events/record-events.ts";
import { found, refusal } from "../../../platform/input/input-error.ts";
import { emptyIncomingEmails, eraseContentOf } from "../../delivery/index.ts";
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
export async function wipePosts(work: Work, where: Prisma.PostWhereInput): Promise<void> {
  const { tx } = work;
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
  await emptyIncomingEmails(
    work,
    posts.flatMap((post) => post.incomingEmailId ?? []),
  );
  await eraseContentOf(work, ids);
}
