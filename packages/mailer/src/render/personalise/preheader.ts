import { randomBytes } from "node:crypto";
import { Parser } from "htmlparser2";
import { escapeHtml } from "../escape-html.ts";

export const PREHEADER_MARKER = `k${randomBytes(8).toString("hex")}k`;

const HIDDEN =
  "display:none;max-height:0;max-width:0;overflow:hidden;opacity:0;font-size:1px;line-height:1px;mso-hide:all;";
/** Pads the preview text, which a mail client would otherwise continue with the body. */
const FILLER = "&#847;&zwnj;&nbsp;".repeat(60);

/** Marks the start of the body, which is where a mail client takes its preview text from. */
export function markPreheaderPosition(html: string): string {
  let start = 0;
  const parser: Parser = new Parser({
    onopentag(name) {
      if (name === "body" && start === 0) start = parser.endIndex + 1;
    },
  });
  parser.end(html);
  return html.slice(0, start) + PREHEADER_MARKER + html.slice(start);
}

export function withPreheader(html: string, preheader: string): string {
  const block = preheader && `<div style="${HIDDEN}">${escapeHtml(preheader)}${FILLER}</div>`;
  return html.replaceAll(PREHEADER_MARKER, () => block);
}
