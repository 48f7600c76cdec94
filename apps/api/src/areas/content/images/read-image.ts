import { imageSize } from "image-size";
import { refusal } from "../../../platform/input/input-error.ts";

export interface ImageFacts {
  contentType: string;
  extension: string;
  width: number;
  height: number;
}

const MAX_MB = 5;
const MAX_SIDE_PIXELS = 10_000;

/** By their first bytes, in hex. SVG is not here, since it can hold script. */
const KINDS = [
  { start: /^89504e470d0a1a0a/, contentType: "image/png", extension: "png" },
  { start: /^ffd8ff/, contentType: "image/jpeg", extension: "jpg" },
  { start: /^474946383[79]61/, contentType: "image/gif", extension: "gif" },
  { start: /^52494646.{8}57454250565038/, contentType: "image/webp", extension: "webp" },
];

export function checkImageSize(bytes: number): void {
  if (bytes <= MAX_MB * 1024 * 1024) return;
  const message = `An image can be at most ${MAX_MB} MB. For email, 1,200 pixels wide is plenty.`;
  throw refusal("INVALID", "file", message);
}

/** Goes by the content alone, since the file's name and stated type are untrusted. */
export function readImage(content: Buffer): ImageFacts {
  const kind = KINDS.find(({ start }) => start.test(content.toString("hex", 0, 16)));
  if (!kind) throw refusal("INVALID", "file", "This is not a PNG, JPEG, GIF or WebP image.");

  const { width, height } = measure(content);
  if (!(width > 0 && height > 0)) {
    throw refusal("INVALID", "file", "This image is damaged. Save it again, and upload that.");
  }
  if (Math.max(width, height) > MAX_SIDE_PIXELS) {
    throw refusal("INVALID", "file", "An image can be at most 10,000 pixels wide or high.");
  }
  return { contentType: kind.contentType, extension: kind.extension, width, height };
}

function measure(content: Buffer): { width: number; height: number } {
  try {
    const { width, height, orientation = 1 } = imageSize(content);
    // From 5 up, EXIF says that the picture is shown turned on its side.
    return orientation >= 5 ? { width: height, height: width } : { width, height };
  } catch {
    return { width: 0, height: 0 };
  }
}
