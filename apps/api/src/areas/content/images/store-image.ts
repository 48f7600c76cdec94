import { createHash, randomBytes } from "node:crypto";
import type { Image } from "@dripline/db";
import { HOUR } from "../../../platform/clock.ts";
import { consumeLimit, type RateLimit } from "../../../platform/http/rate-limit.ts";
import type { Services } from "../../../platform/services.ts";
import { checkImageSize, readImage } from "./read-image.ts";

export type StoredImage = Omit<Image, "content">;

const UPLOADS_PER_WORKSPACE: RateLimit = {
  name: "image-upload",
  max: 300,
  perSeconds: HOUR,
  message: "You have uploaded 300 images within an hour. Try again later.",
};

/** Images are kept for good, since sent mail shows them. The same file is kept once. */
export async function storeImage(
  services: Services,
  workspaceId: string,
  fileName: string,
  body: AsyncIterable<Buffer>,
): Promise<StoredImage> {
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of body) {
    size += piece.length;
    checkImageSize(size);
    pieces.push(piece);
  }
  const content = Buffer.concat(pieces);
  const { extension, ...facts } = readImage(content);
  await consumeLimit(services, UPLOADS_PER_WORKSPACE, workspaceId);

  const digest = createHash("sha256").update(content).digest("hex");
  const key = `${randomBytes(16).toString("hex")}.${extension}`;
  const name = `${stemOf(fileName)}.${extension}`;
  const createdAt = services.clock.now();
  await services.db.image.createMany({
    data: { ...facts, workspaceId, key, name, digest, size, content, createdAt },
    skipDuplicates: true,
  });
  return services.db.image.findUniqueOrThrow({
    where: { workspaceId_digest: { workspaceId, digest } },
    omit: { content: true },
  });
}

/**
 * The name is used for an attachment, so characters with a meaning in headers or paths are dropped.
 */
function stemOf(fileName: string): string {
  const words = fileName.replace(/\.\w*$/, "").match(/[\p{L}\p{N}]+/gu) ?? ["image"];
  return [...words.join("-")].slice(0, 60).join("");
}
