import type { Post } from "@dripline/db";
import type { Work } from "../../../../platform/database/work.ts";
import { postsAnchoredIn } from "./anchors.ts";
import { buildThreads, type Threadable } from "./build-threads.ts";

/** Gives a post its place, and moves the posts that were waiting for it. Its discussion is locked. */
export async function placePost({ tx }: Work, post: Post): Promise<void> {
  const { id, listId, headerId, references } = post;
  // It can change only the threads that it is linked to, and those that share a subject with them.
  const posts = await tx.$queryRaw<Threadable[]>`
    WITH linked AS (
      SELECT "threadId" FROM "Post" WHERE "listId" = ${listId} AND (
        "headerId" = ANY(${references}::text[]) OR "id" = ANY(${postsAnchoredIn(references)}::uuid[])
        OR "references" @> ARRAY[${headerId}::text])),
    subjects AS (
      SELECT "subjectKey" FROM "Post" WHERE "threadId" IN (SELECT * FROM linked)
      UNION SELECT ${post.subjectKey}::text),
    affected AS (
      SELECT * FROM linked
      UNION SELECT "threadId" FROM "Post" WHERE "listId" = ${listId} AND "subjectKey" IN (SELECT * FROM subjects))
    SELECT "id", "headerId", "references", "subjectKey", "isReply", "writtenAt" FROM "Post"
    WHERE "threadId" = ANY(ARRAY(SELECT * FROM affected)) OR "id" = ${id}`;

  const places = buildThreads(posts);
  await tx.$executeRaw`
    UPDATE "Post" p SET
      "threadId" = n."threadId", "parentId" = n."parentId", "position" = n."position", "depth" = n."depth"
    FROM json_populate_recordset(NULL::"Post", ${JSON.stringify(places)}::json) n
    WHERE p."id" = n."id" AND (p."threadId", p."parentId", p."position", p."depth")
      IS DISTINCT FROM (n."threadId", n."parentId", n."position", n."depth")`;

  const ids = places.map((place) => place.id);
  await tx.$executeRaw`DELETE FROM "Thread" WHERE "id" = ANY(${ids}::uuid[])`;
  await tx.$executeRaw`
    INSERT INTO "Thread" ("id", "workspaceId", "listId", "postCount", "latestSerial", "latestAt")
    SELECT "threadId", "workspaceId", "listId", count(*), max("serial"), max("createdAt")
    FROM "Post" WHERE "id" = ANY(${ids}::uuid[]) GROUP BY 1, 2, 3`;
}
