import { randomBytes } from "node:crypto";
import { TypeGuards, type Template } from "liquidjs";
import type { HtmlPiece, SharedHtml } from "../../transports/transport.ts";
import type { LiquidPart } from "../liquid/liquid-part.ts";
import { PREHEADER_MARKER } from "../personalise/preheader.ts";
import { URL_MARKER } from "./url-markers.ts";

/** Surrounds a shared piece's index. It never leaves the process, so no value can contain it. */
const SHARED_MARKER = `k${randomBytes(8).toString("hex")}k`;
const MARKERS = new RegExp(`(${URL_MARKER}|${PREHEADER_MARKER})`);
const MIN_SHARED_LENGTH = 200;

/**
 * Extracts the long runs of markup that every reader gets, and leaves an index for each. A render
 * then handles a tenth of the text, and a batch holds that markup once instead of 500 times. Text
 * inside a Liquid block stays where it is, since it may be repeated or captured.
 */
export function extractSharedHtml(part: LiquidPart): {
  part: LiquidPart;
  sharedHtml: SharedHtml[];
} {
  const sharedHtml: SharedHtml[] = [];
  let isInUrl = false;

  function extract(markup: string): string {
    if (markup === URL_MARKER) isInUrl = !isInUrl;
    const [start, end] = [markup.indexOf(">") + 1, markup.lastIndexOf(">") + 1];
    if (isInUrl || end - start < MIN_SHARED_LENGTH) return markup;
    const number = sharedHtml.push({ text: markup.slice(start, end) }) - 1;
    return `${markup.slice(0, start)}${SHARED_MARKER}${number}${SHARED_MARKER}${markup.slice(end)}`;
  }

  const templates = part.templates.map((template): Template => {
    const { token } = template;
    if (!TypeGuards.isHTMLToken(token)) return template;
    const text = token.getContent().split(MARKERS).map(extract).join("");
    return { token, render: (_context, emitter) => emitter.write(text) };
  });
  const sharedLength = sharedHtml.reduce((sum, { text }) => sum + text.length, 0);
  return { part: { ...part, templates, sharedLength }, sharedHtml };
}

/** Puts the shared HTML back into a render's output. */
export function restoreSharedHtml(
  rendered: string,
  sharedHtml: readonly SharedHtml[],
): { html: string; htmlPieces: HtmlPiece[] } {
  const htmlPieces = rendered
    .split(SHARED_MARKER)
    .map((piece, position) => (position % 2 === 0 ? piece : (sharedHtml[Number(piece)] ?? "")));
  // Unlike `join`, `+` copies nothing until someone reads the result.
  let html = "";
  for (const piece of htmlPieces) html += typeof piece === "string" ? piece : piece.text;
  return { html, htmlPieces };
}
