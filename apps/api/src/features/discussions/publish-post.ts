import type { Post } from "@dripline/db";
import { recordEvents } from "../../platform/events.ts";
import type { NewEvent } from "../../platform/topics.ts";
import type { Work } from "../../platform/work.ts";
import { placePost } from "./threading/place-post.ts";

/** Puts a post in its thread, and queues it for the other members. Its discussion is locked. */
export async function publishPost(work: Work, post: Post): Promise<Post> {
  const { tx, now } = work;
  const { id, workspaceId, listId } = post;
  await placePost(work, post);
  await tx.$executeRaw`
    INSERT INTO "Message" ("workspaceId", "source", "sourceId", "queueId", "recipientKey", "listId", "subscriberId",
      "toEmail", "subject", "stream", "priority", "status", "dueAt", "createdAt")
    SELECT ${workspaceId}, 'DISCUSSION', ${id}, ${id}, s."id", ${listId}, s."id",
      s."email", ${post.subject}, 'BROADCAST', 'NORMAL', 'QUEUED', ${now}, ${now}
    FROM "Membership" m JOIN "Subscriber" s ON s."id" = m."subscriberId"
    WHERE m."listId" = ${listId} AND m."status" = 'ACTIVE' AND NOT m."deleted"
      AND s."id" IS DISTINCT FROM ${post.subscriberId}::uuid AND s."email" IS DISTINCT FROM ${post.authorEmail}::text
      AND NOT EXISTS (
        SELECT FROM "Suppression" WHERE "workspaceId" = ${workspaceId} AND "email" = s."email" AND "liftedAt" IS NULL)
    ON CONFLICT DO NOTHING`;
  work.wake("delivery.send");
  await recordEvents(work, "post.published", [postEvent(post)]);
  return tx.post.update({ where: { id }, data: { status: "PUBLISHED", holdReason: null } });
}

export function postEvent({
  id,
  workspaceId,
  listId,
  subscriberId,
}: Pick<Post, "id" | "workspaceId" | "listId" | "subscriberId">): NewEvent {
  return { workspaceId, listId, subscriberId, data: { postId: id } };
}
