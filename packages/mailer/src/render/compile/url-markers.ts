import { randomBytes } from "node:crypto";
import { decodeHTMLAttribute } from "entities";
import { Parser } from "htmlparser2";
import { withTags, type MaskedBody } from "../liquid/mask-liquid.ts";

/** A link's target or an image's source, which a render may swap for another. */
export interface MarkedUrl {
  kind: "link" | "image";
  /** As the author wrote it, with its Liquid. */
  template: string;
}

/** Surrounds a URL. It never leaves the process, so no value can contain it. */
export const URL_MARKER = `k${randomBytes(8).toString("hex")}k`;

const URL_ATTRIBUTES = new Map<string, { attribute: string; kind: MarkedUrl["kind"] }>([
  ["a", { attribute: "href", kind: "link" }],
  ["area", { attribute: "href", kind: "link" }],
  ["img", { attribute: "src", kind: "image" }],
]);

/**
 * Parses the HTML once and marks its URLs, so that a render finds them with a split.
 * `checkPlacement` has made sure that no branch can separate a pair of markers.
 */
export function markUrls(body: MaskedBody, html: string): { marked: string; urls: MarkedUrl[] } {
  const mayBeWeb = new RegExp(`^\\s*(?:http|${body.markerPattern.source})`, "i");
  const urls: MarkedUrl[] = [];
  const valueEnds = new Map<string, number>();
  let marked = "";
  let copied = 0;

  const parser: Parser = new Parser(
    {
      onopentagname: () => valueEnds.clear(),
      onattribute(name, _value, quote) {
        if (!valueEnds.has(name)) valueEnds.set(name, parser.endIndex - (quote ? 1 : 0));
      },
      onopentag(name, attributes) {
        const { attribute = "", kind } = URL_ATTRIBUTES.get(name) ?? {};
        const value = attributes[attribute] ?? "";
        const end = valueEnds.get(attribute);
        if (!kind || end === undefined || !mayBeWeb.test(value)) return;
        if (kind === "link" && "data-no-track" in attributes) return;
        if (kind === "link" && /(^|\s)no-track(\s|$)/.test(attributes.rel ?? "")) return;

        marked += `${html.slice(copied, end - value.length)}${URL_MARKER}${urls.length}_${value}${URL_MARKER}`;
        copied = end;
        urls.push({ kind, template: withTags(body, decodeHTMLAttribute(value)).trim() });
      },
    },
    { decodeEntities: false },
  );
  parser.end(html);
  return { marked: marked + html.slice(copied), urls };
}

/** Removes the markers, and lets `replace` choose what goes between each pair. */
export function replaceMarked(
  text: string,
  replace: (written: string, index: number) => string = (written) => written,
): string {
  let result = "";
  for (const [position, piece] of text.split(URL_MARKER).entries()) {
    const cut = position % 2 === 1 ? piece.indexOf("_") : -1;
    result += cut === -1 ? piece : replace(piece.slice(cut + 1), Number(piece.slice(0, cut)));
  }
  return result;
}
