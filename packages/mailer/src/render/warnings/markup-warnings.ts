import type { Element } from "domhandler";
import { DomUtils, parseDocument } from "htmlparser2";
import { lineAt, type ContentFormat, type EmailWarning } from "../email-content.ts";
import { withTags, type MaskedBody } from "../liquid/mask-liquid.ts";

const EMPTY_URL = /^(?:#?|https?:\/*|mailto:|tel:)$/i;
const EMPTY_IN_SOURCE = /(?:href\s*=\s*["']|\]\()\s*(?:#|https?:\/*|mailto:|tel:)?\s*["')]/gi;
const OTHER_KINDS = /^(?:#|mailto:|tel:|sms:|webcal:|geo:)/i;
const BUTTON_WITHOUT_HREF = /<mj-button\b(?![^>]*\bhref\s*=\s*["']\s*[^\s"'])/g;
/** Each one costs a search of the source, and nobody reads more. */
const MAX_WARNINGS = 50;

/** Warnings about broken links and images, and missing alt text, in the converted HTML. */
export function markupWarnings(
  body: MaskedBody,
  format: ContentFormat,
  html: string,
): EmailWarning[] {
  const warnings: EmailWarning[] = [];
  const warn = (kind: EmailWarning["kind"], message: string, offset = -1): void => {
    const line = offset === -1 ? null : (body.lines[lineAt(body.text, offset) - 1] ?? null);
    warnings.push({ kind, field: "body", message, line });
  };
  const quoted = (text: string): string => {
    const shown = [...withTags(body, text).replace(/\s+/g, " ").trim()];
    return `“${shown.slice(0, 60).join("")}${shown.length > 60 ? "…" : ""}”`;
  };
  const find = sourceFinder(body.text);
  const emptyOffsets = [...body.text.matchAll(EMPTY_IN_SOURCE)].map(({ index }) => index);

  function checkLink(link: Element, href: string): void {
    const label = DomUtils.textContent(link).trim();
    if (EMPTY_URL.test(href)) {
      const which = label ? `The link ${quoted(label)}` : "A link";
      warn("EMPTY_LINK", `${which} leads nowhere. Give it an address.`, emptyOffsets.shift());
    } else if (!OTHER_KINDS.test(href) && !mayBeOnWeb(body, href)) {
      const message = `The link to ${quoted(href)} will not open. Use a whole address, starting with https://.`;
      warn("MALFORMED_LINK", message, find(href));
    }
  }

  function checkImage({ src = "", alt = "", role, width }: Element["attribs"]): void {
    const offset = find(src);
    // MJML adds icons of its own.
    if (format === "MJML" && src && offset === -1) return;
    const name = quoted(src.replace(/^.*\/(?=.)/, ""));
    if (!mayBeOnWeb(body, src.trim())) {
      const message = `The image ${name} will not show in most inboxes. Upload it, or use a whole https:// address.`;
      warn("MALFORMED_LINK", message, offset);
    }
    if (alt.trim() === "" && role !== "presentation" && width !== "1") {
      const message = `The image ${name} has no alt text, which is what readers get when they cannot see it.`;
      warn("MISSING_ALT_TEXT", message, offset);
    }
  }

  for (const element of DomUtils.findAll(() => true, parseDocument(html).children)) {
    if (warnings.length >= MAX_WARNINGS) return warnings;
    const { href } = element.attribs;
    if (element.name === "a" && href !== undefined) checkLink(element, href.trim());
    if (element.name === "img") checkImage(element.attribs);
  }
  // MJML makes no link at all of these.
  for (const { index } of [...body.text.matchAll(BUTTON_WITHOUT_HREF)].slice(0, MAX_WARNINGS)) {
    warn("EMPTY_LINK", "A button leads nowhere. Give it an href.", index);
  }
  return warnings;
}

/** A URL that starts with Liquid cannot be checked until it is rendered for a reader. */
function mayBeOnWeb(body: MaskedBody, rawUrl: string): boolean {
  if (rawUrl.search(body.markerPattern) === 0) return true;
  const url = rawUrl.replace(body.markerPattern, "a.a");
  if (!/^https?:\/\/[^\s/]\S*$/i.test(url) || !URL.canParse(url)) return false;
  return /^(?:localhost|\[.*\]|[\w-]+(?:\.[\w-]+)+)$/.test(new URL(url).hostname);
}

/** Finds a URL in the source. Asked for the same one again, it finds the next. */
function sourceFinder(source: string): (rawUrl: string) => number {
  const last = new Map<string, number>();
  return (rawUrl) => {
    if (!rawUrl) return -1;
    const from = (last.get(rawUrl) ?? -1) + 1;
    const spellings = [rawUrl, rawUrl.replaceAll("&", "&amp;"), rawUrl.replaceAll("%20", " ")];
    const offsets = spellings
      .flatMap((spelling) => ['"', "'", "(", "=", "<"].map((opening) => opening + spelling))
      .map((text) => source.indexOf(text, from))
      .filter((offset) => offset !== -1);
    const offset = offsets.length > 0 ? Math.min(...offsets) : (last.get(rawUrl) ?? -1);
    last.set(rawUrl, offset);
    return offset;
  };
}
