import { decodeHTMLAttribute } from "entities";
import { replaceMarked, type MarkedAddress } from "../compile/address-marks.ts";
import { escapeHtml } from "../escape-html.ts";

/** How one reader's opens and clicks are counted. */
export interface Tracking {
  /**
   * Where a link should lead instead. `url` is this reader's finished http(s) address, and
   * `template` the address as the author wrote it, which is the same for every reader.
   */
  link(url: string, template: string): string;
  /** Null where opens are not counted. */
  pixelUrl: string | null;
}

export interface Rewrites {
  tracking?: Tracking | undefined;
  /** Another source for an image on the web, such as a `cid:`, or null to leave it. */
  imageSource?: ((url: string) => string | null) | undefined;
}

/** A reader must be able to leave, or to choose, without being followed. */
export const OWN_LINKS: readonly string[] = [
  "unsubscribe_url",
  "preferences_url",
  "next_lesson_url",
  "break_url",
  "confirm_url",
  "web_url",
];
const WEB_ADDRESS = /^https?:\/\/[^\s/]/i;

export type AddressRewriter = (rendered: string, part: "html" | "text") => string;

/** Gives a function that finishes the addresses in each part of one reader's email. */
export function addressRewriter(
  addresses: readonly MarkedAddress[],
  variables: Record<string, unknown>,
  { tracking, imageSource }: Rewrites,
): AddressRewriter {
  if (!tracking && !imageSource) return (rendered) => replaceMarked(rendered);

  const isOwn = (url: string): boolean =>
    OWN_LINKS.some((name) => {
      const own = variables[name];
      return typeof own === "string" && own !== "" && url.startsWith(own);
    });
  // Both parts have the same links, and signing one costs more than rendering it.
  const tracked = new Map<string, string>();

  function swap(url: string, { kind, template }: MarkedAddress): string | null {
    if (!WEB_ADDRESS.test(url)) return null;
    if (kind === "image") return imageSource?.(url) ?? null;
    if (!tracking || isOwn(url)) return null;
    const key = `${template}\0${url}`;
    const link = tracked.get(key) ?? tracking.link(url, template);
    tracked.set(key, link);
    return link;
  }

  return (rendered, part) =>
    replaceMarked(rendered, (written, index) => {
      const address = addresses[index];
      const url = part === "html" ? decodeHTMLAttribute(written) : written;
      const swapped = address ? swap(url.trim(), address) : null;
      if (swapped === null) return written;
      return part === "html" ? escapeHtml(swapped) : swapped;
    });
}

export function pixelHtml({ pixelUrl }: Tracking): string {
  if (pixelUrl === null) return "";
  return `<img src="${escapeHtml(pixelUrl)}" alt="" width="1" height="1" style="display:block;width:1px;height:1px;border:0;">`;
}
