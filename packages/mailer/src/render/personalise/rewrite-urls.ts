import { decodeHTMLAttribute } from "entities";
import { OWN_LINKS } from "../compile/mend-own-links.ts";
import { replaceMarked, type MarkedUrl } from "../compile/url-markers.ts";
import { escapeHtml } from "../escape-html.ts";

/** How one reader's opens and clicks are counted. */
export interface Tracking {
  /**
   * Where a link should lead instead. `url` is this reader's finished http(s) URL, and `template`
   * the URL as the author wrote it, which is the same for every reader.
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

const WEB_URL = /^https?:\/\/[^\s/]/i;

type UrlRewriter = (rendered: string, part: "html" | "text") => string;

/** Gives a function that rewrites the URLs in each part of one reader's email. */
export function urlRewriter(
  urls: readonly MarkedUrl[],
  variables: Record<string, unknown>,
  { tracking, imageSource }: Rewrites,
): UrlRewriter {
  if (!tracking && !imageSource) return (rendered) => replaceMarked(rendered);

  // A reader must be able to unsubscribe, or change preferences, without being tracked.
  const isUntracked = (url: string): boolean =>
    OWN_LINKS.some((name) => {
      const own = variables[name];
      return typeof own === "string" && own !== "" && url.startsWith(own);
    });
  // Both parts have the same links, and signing one costs more than rendering it.
  const tracked = new Map<string, string>();

  function swap(url: string, { kind, template }: MarkedUrl): string | null {
    if (!WEB_URL.test(url)) return null;
    if (kind === "image") return imageSource?.(url) ?? null;
    if (!tracking || isUntracked(url)) return null;
    const key = `${template}\0${url}`;
    const link = tracked.get(key) ?? tracking.link(url, template);
    tracked.set(key, link);
    return link;
  }

  return (rendered, part) =>
    replaceMarked(rendered, (written, index) => {
      const marked = urls[index];
      const url = part === "html" ? decodeHTMLAttribute(written) : written;
      const swapped = marked ? swap(url.trim(), marked) : null;
      if (swapped === null) return written;
      return part === "html" ? escapeHtml(swapped) : swapped;
    });
}

export function pixelHtml({ pixelUrl }: Tracking): string {
  if (pixelUrl === null) return "";
  return `<img src="${escapeHtml(pixelUrl)}" alt="" width="1" height="1" style="display:block;width:1px;height:1px;border:0;">`;
}
