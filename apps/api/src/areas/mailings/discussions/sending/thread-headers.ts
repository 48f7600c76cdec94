import type { Database, Post } from "@dripline/db";
import { anchorOf } from "../threading/anchors.ts";

type Ancestor = Pick<Post, "id" | "headerId">;

/** A header line has 998 characters at most (RFC 5322), and a provider may not fold it. */
const MAX_REFERENCES_LENGTH = 950;
const NEAREST_ANCESTORS = 10;

/** Every copy keeps the author's `Message-ID`, so that replies also join the author's own sent mail. */
export async function threadHeaders(db: Database, post: Post): Promise<Record<string, string>> {
  const ancestors = await db.$queryRaw<Ancestor[]>`
    WITH RECURSIVE line AS (
      SELECT "id", "parentId", 1 AS "steps" FROM "Post" WHERE "id" = ${post.parentId}::uuid
      UNION ALL SELECT p."id", p."parentId", "steps" + 1 FROM "Post" p JOIN line ON p."id" = line."parentId"
      WHERE "steps" < ${NEAREST_ANCESTORS})
    SELECT "id", "headerId" FROM "Post"
    WHERE "id" = ANY(ARRAY(SELECT "id" FROM line) || ${post.threadId}::uuid) AND "id" <> ${post.id}
    ORDER BY "depth"`;
  // A post whose parent has yet to arrive can only pass on what its author's program wrote.
  const earlier =
    ancestors.length > 0
      ? ancestors.flatMap(({ id, headerId }) => [anchorOf(id), headerId])
      : post.references.filter((id) => id !== post.headerId);

  const references = [...earlier, anchorOf(post.id)].map((id) => `<${id}>`);
  // The start of the thread stays, and so do the nearest ancestors.
  while (references.join(" ").length > MAX_REFERENCES_LENGTH) references.splice(2, 1);
  const answered = earlier.at(-1);
  return {
    "Message-ID": `<${post.headerId}>`,
    ...(answered && { "In-Reply-To": `<${answered}>` }),
    References: references.join(" "),
  };
}
