import { imagesUsed, type Attachment, type CompiledEmail } from "@dripline/mailer";
import { refusal } from "../../../platform/input/input-error.ts";
import type { RenderServices } from "./brand.ts";
import { imageKeyOf, imageUrl } from "./image-links.ts";

/** Base64 adds a third, and Postmark takes 10 MB a message. */
const MAX_INLINE_MB = 6;

/** The workspace's uploads that an email may show, as attachments by their key. */
export async function loadInlineImages(
  { db, config }: RenderServices,
  workspaceId: string,
  template: CompiledEmail,
): Promise<Map<string, Attachment>> {
  const images = await db.image.findMany({ where: uploadsIn(workspaceId, imagesUsed(template)) });
  return new Map(
    images.map(({ key, name, contentType, content }) => {
      const url = imageUrl(config, { key });
      const contentId = `${key}@dripline`;
      return [key, { name, contentType, content: Buffer.from(content), contentId, url }];
    }),
  );
}

/** For one reader: `imageSource` collects in `attachments` the images that their copy shows. */
export function collectInlineImages(images: Map<string, Attachment>): {
  imageSource: (url: string) => string | null;
  attachments: Attachment[];
} {
  const attachments: Attachment[] = [];
  function imageSource(url: string): string | null {
    const image = images.get(imageKeyOf(url) ?? "");
    if (!image) return null;
    if (!attachments.includes(image)) attachments.push(image);
    return `cid:${image.contentId}`;
  }
  return { imageSource, attachments };
}

export async function checkInlineSize(
  { db }: RenderServices,
  workspaceId: string,
  urls: string[],
): Promise<void> {
  const where = uploadsIn(workspaceId, urls);
  const { _sum } = await db.image.aggregate({ where, _sum: { size: true } });
  const megabytes = (_sum.size ?? 0) / 1024 / 1024;
  if (megabytes <= MAX_INLINE_MB) return;
  throw refusal(
    "INVALID",
    "inlineImages",
    `These images come to ${megabytes.toFixed(1)} MB, and an email can carry ${MAX_INLINE_MB} MB. Link them, or use smaller ones.`,
  );
}

function uploadsIn(
  workspaceId: string,
  urls: string[],
): { workspaceId: string; key: { in: string[] } } {
  return { workspaceId, key: { in: urls.flatMap((url) => imageKeyOf(url) ?? []) } };
}
