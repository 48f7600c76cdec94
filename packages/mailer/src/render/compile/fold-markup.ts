import { randomBytes } from "node:crypto";
import { TypeGuards, type Template } from "liquidjs";
import type { HtmlPiece, SharedHtml } from "../../transports/transport.ts";
import { ADDRESS_MARK } from "./address-marks.ts";
import type { LiquidPart } from "../liquid/liquid-part.ts";
import { PREHEADER_PLACE } from "../personalise/preheader.ts";

/** Stands on both sides of a fold's number. It never leaves the process, so no value can hold it. */
const FOLD = `k${randomBytes(8).toString("hex")}k`;
const MARKS = new RegExp(`(${ADDRESS_MARK}|${PREHEADER_PLACE})`);
const SHORTEST_FOLD = 200;

/**
 * Takes out the long stretches of markup that every reader gets, and leaves a number for each. A
 * render then handles a tenth of the text, and a batch holds that markup once instead of 500 times.
 * Text inside a Liquid block stays where it is, since it may be repeated or captured.
 */
export function foldMarkup(part: LiquidPart): { part: LiquidPart; folds: SharedHtml[] } {
  const folds: SharedHtml[] = [];
  let isInAddress = false;

  function fold(stretch: string): string {
    if (stretch === ADDRESS_MARK) isInAddress = !isInAddress;
    const [start, end] = [stretch.indexOf(">") + 1, stretch.lastIndexOf(">") + 1];
    if (isInAddress || end - start < SHORTEST_FOLD) return stretch;
    const number = folds.push({ text: stretch.slice(start, end) }) - 1;
    return `${stretch.slice(0, start)}${FOLD}${number}${FOLD}${stretch.slice(end)}`;
  }

  const templates = part.templates.map((template): Template => {
    const { token } = template;
    if (!TypeGuards.isHTMLToken(token)) return template;
    const text = token.getContent().split(MARKS).map(fold).join("");
    return { token, render: (_context, emitter) => emitter.write(text) };
  });
  const foldedLength = folds.reduce((sum, { text }) => sum + text.length, 0);
  return { part: { ...part, templates, foldedLength }, folds };
}

/** Puts the folds back into what a render wrote. */
export function unfold(
  rendered: string,
  folds: readonly SharedHtml[],
): { html: string; htmlPieces: HtmlPiece[] } {
  const htmlPieces = rendered
    .split(FOLD)
    .map((piece, position) => (position % 2 === 0 ? piece : (folds[Number(piece)] ?? "")));
  // Unlike `join`, `+` copies nothing until someone reads the result.
  let html = "";
  for (const piece of htmlPieces) html += typeof piece === "string" ? piece : piece.text;
  return { html, htmlPieces };
}
