import { graphql, type ResultOf } from "@/graphql/graphql";

export const PostSummary = graphql(`
  fragment PostSummary on Post {
    id
    status
    holdReason
    authorName
    authorEmail
    subject
    excerpt
    writtenAt
    depth
  }
`);

export type Post = ResultOf<typeof PostSummary>;

export function authorOf({
  status,
  authorName,
  authorEmail,
}: Pick<Post, "status" | "authorName" | "authorEmail">): string {
  return status === "REMOVED" ? "Removed post" : (authorName ?? authorEmail ?? "Unknown sender");
}

/** With the address, since anyone can choose any name. */
export function senderOf(post: Post): string {
  const { authorName, authorEmail } = post;
  return authorName && authorEmail ? `${authorName} (${authorEmail})` : authorOf(post);
}

export function subjectOf({ subject }: { subject: string }): string {
  return subject || "No subject";
}
