import { getSchema } from "@tiptap/core";
import { DOMParser, type Node as RichNode } from "@tiptap/pm/model";
import { escapeHtml, LIQUID_TAG } from "../markup";
import { extensions } from "./extensions";
import { normalizeHtml } from "./normalize-html";
import { toHtml } from "./to-html";

const parser = DOMParser.fromSchema(getSchema(extensions));

/** A parser drops these without a trace, so comparing what it built would not notice. */
const DOCUMENT_PARTS = /<(?:!doctype|html|head|body)\b/i;

/** As much of the HTML as rich text can hold. */
export function fromHtml(html: string): RichNode {
  return parser.parse(parseInert(isPlainText(html) ? asParagraphs(html) : html));
}

/** Whether opening this as rich text and writing it again would give the same email. */
export function roundTrips(html: string): boolean {
  if (DOCUMENT_PARTS.test(html)) return false;
  const written = toHtml(fromHtml(html));
  const liquidOf = (text: string): string => JSON.stringify(text.match(LIQUID_TAG));
  const original = isPlainText(html) ? asParagraphs(html) : html;
  return (
    liquidOf(written) === liquidOf(html) &&
    normalizeHtml(parseInert(written)) === normalizeHtml(parseInert(original))
  );
}

/** Text with no tags, such as a draft begun in another format. Blank lines separate paragraphs. */
function isPlainText(html: string): boolean {
  return !/<[a-z!/]/i.test(html.replace(LIQUID_TAG, ""));
}

function asParagraphs(text: string): string {
  return text
    .split(/\n\s*\n/)
    .filter((paragraph) => paragraph.trim() !== "")
    .map((paragraph) => `<p>${paragraph.trim().replaceAll("\n", "<br>")}</p>`)
    .join("");
}

/** The content of a template element runs no script and loads nothing. */
function parseInert(html: string): DocumentFragment {
  const template = document.createElement("template");
  template.innerHTML = html.replace(LIQUID_TAG, escapeHtml);
  return template.content;
}
