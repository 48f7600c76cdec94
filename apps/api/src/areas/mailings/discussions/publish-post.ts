import { Prisma, type Post } from "@dripline/db";
import type { Work } from "../../../platform/database/work.ts";
import { recordEvents } from "../../../platform/events/record-events.ts";
import type { NewEvent } from "../../../platform/events/topics.ts";
import { queueAudience } from "../../delivery/index.ts";
import { placePost } from "./threading/place-post.ts";

/** Puts a post in its thread, and queues it for the other members. Its discussion is locked. */
export async function publishPost(work: Work, post: Post): Promise<Post> {
  const { tx, now } = work;
  const { id, workspaceId, listId, subject } = post;
  await placePost(work, post);
  const members = Prisma.sql`
    SELECT s."id" AS "subscriberId", s."email" AS "toEmail", m."listId", ${id}::uuid AS "queueId", ${now}::timestamptz AS "dueAt"
    FROM "Membership" m JOIN "Subscriber" s ON s."id" = m."subscriberId"
    WHERE m."listId" = ${listId} AND m."status" = 'ACTIVE' AND NOT m."deleted"
      AND s."id" IS DISTINCT FROM ${post.subscriberId}::uuid AND s."email" IS DISTINCT FROM ${post.authorEmail}::text
      AND NOT EXISTS (
        SELECT FROM "Suppression" WHERE "workspaceId" = ${workspaceId} AND "email" = s."email" AND "liftedAt" IS NULL)`;
  await queueAudience(
    work,
    { workspaceId, source: "DISCUSSION", sourceId: id, subject, priority: "NORMAL" },
    members,
  );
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
