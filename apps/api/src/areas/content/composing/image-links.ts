import type { Image } from "@dripline/db";
import type { Config } from "../../../platform/config/config.ts";

/** These live on in sent mail: the format must never change. */
export function imageUrl(config: Config, { key }: Pick<Image, "key">): string {
  return `${config.publicUrl}/images/${key}`;
}

/** The host is not compared, so that an install which has moved still knows its images. */
export function imageKeyOf(url: string): string | null {
  return /\/images\/([0-9a-f]{32}\.[a-z]{3,4})$/.exec(url)?.[1] ?? null;
}
