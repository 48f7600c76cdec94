import type { Database, Post } from "@dripline/db";

const RASTER_TYPES = ["image/png", "image/jpeg", "image/gif", "image/webp"];
const MAX_BYTES = 2_000_000;

/** A browser cannot follow `cid:`, so a post's own images are written into its HTML while they fit. */
export async function shownHtml(
  db: Database,
  { id, html }: Pick<Post, "id" | "html">,
): Promise<string | null> {
  if (!html?.includes("<img")) return html;
  const images = await db.postAttachment.findMany({
    where: { postId: id, contentType: { in: RASTER_TYPES }, size: { lte: MAX_BYTES } },
  });
  let room = MAX_BYTES;
  return html.replace(/<img [^>]*>/g, (tag) => {
    const image = images.find(({ contentId }) => tag.includes(` src="cid:${contentId}"`));
    if (!image || image.size > room) return "[image]";
    room -= image.size;
    const data = Buffer.from(image.content).toString("base64");
    return tag.replace(/ src="[^"]*"/, ` src="data:${image.contentType};base64,${data}"`);
  });
}
