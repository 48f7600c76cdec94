import sanitize from "sanitize-html";
import type { Secrets } from "../../../../platform/security/signatures.ts";
import { FOOTER_LABEL, withoutPersonalLinks } from "./personal-links.ts";

const COLOUR = [/^(?:#[\da-f]{3,8}|[a-z]+|rgba?\([\d\s.,%]+\))$/i];
const WORD = [/^[\w -]+$/];

// No style may load anything, or move or hide anything: the footer follows the post.
const RULES: sanitize.IOptions = {
  allowedTags: [
    ...sanitize.defaults.allowedTags.filter((tag) => tag !== "wbr"),
    "img",
    "del",
    "ins",
  ],
  nonTextTags: ["script", "style", "textarea", "option", "title", "xmp"],
  allowedAttributes: {
    "*": ["style", "dir"],
    a: ["href"],
    img: ["src", "alt", "width", "height"],
    blockquote: ["type"],
    td: ["colspan", "rowspan"],
    th: ["colspan", "rowspan"],
  },
  allowedStyles: {
    "*": {
      color: COLOUR,
      "background-color": COLOUR,
      "font-style": WORD,
      "font-weight": WORD,
      "text-align": WORD,
      "text-decoration": WORD,
      "border-left": [/^\dpx solid (?:#[\da-f]{3,6}|rgb\([\d\s,]+\))$/i],
      "padding-left": [/^\d(?:\.\d+)?(?:px|ex|em)$/],
    },
  },
  allowedSchemes: ["http", "https", "mailto"],
  allowedSchemesByTag: { img: ["cid"] },
  nestingLimit: 100,
  exclusiveFilter: ({ tag, text }) => tag === "a" && FOOTER_LABEL.test(text),
  transformTags: {
    a: (tagName, attribs) =>
      /^(?:https?:\/\/|mailto:)/i.test(attribs.href ?? "")
        ? { tagName, attribs }
        : { tagName: "span", attribs: {} },
    // A remote image would tell its host who reads the post, and when.
    img: (tagName, attribs) =>
      attribs.src?.startsWith("cid:")
        ? { tagName, attribs }
        : { tagName: "span", attribs: {}, text: attribs.alt ? `[${attribs.alt}]` : "" },
  },
};

/** A balanced fragment with no script, form or remote content, and nobody's personal link. */
export function cleanHtml(config: Secrets, html: string): string {
  // Links are found once entities are decoded. Cutting them can harm a tag, hence the second pass.
  return sanitize(withoutPersonalLinks(config, sanitize(html, RULES)), RULES).trim();
}
