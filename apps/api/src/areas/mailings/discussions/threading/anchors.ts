import { isId } from "../../../../platform/database/ids.ts";

/**
 * A second id for a post, which every copy carries last in `References`. Replies repeat it, so they
 * name their parent even where the provider gave each copy a `Message-ID` of its own.
 * It lives on in sent mail: the format must never change.
 */
export function anchorOf(postId: string): string {
  return `${postId}@post.invalid`;
}

export function postsAnchoredIn(references: string[]): string[] {
  return references.flatMap((reference) => {
    const [id = ""] = reference.split("@");
    return isId(id) && reference === anchorOf(id) ? id : [];
  });
}
