import { getSchema } from "@tiptap/core";
import { DOMParser, type Node as RichNode } from "@tiptap/pm/model";
import { escapeHtml, LIQUID_TAG } from "../markup";
import { extensions } from "./extensions";
import { outlineOf } from "./outline";
import { toHtml } from "./to-html";

const parser = DOMParser.fromSchema(getSchema(extensions));

/** A parser drops these without a trace, so comparing what it built would not notice. */
const DOCUMENT_PARTS = /<(?:!doctype|html|head|body)\b/i;

/** As much of the HTML as rich text can hold. */
export function fromHtml(html: string): RichNode {
  return parser.parse(readInertly(isBareText(html) ? asParagraphs(html) : html));
}

/** Whether opening this as rich text and writing it again would give the same email. */
export function canKeep(html: string): boolean {
  if (DOCUMENT_PARTS.test(html)) return false;
  const written = toHtml(fromHtml(html));
  const liquidOf = (text: string): string => JSON.stringify(text.match(LIQUID_TAG));
  const original = isBareText(html) ? asParagraphs(html) : html;
  return (
    liquidOf(written) === liquidOf(html) &&
    outlineOf(readInertly(written)) === outlineOf(readInertly(original))
  );
}

/** Such as a draft that was begun in another format. Its blank lines are its paragraphs. */
function isBareText(html: string): boolean {
  return !/<[a-z!/]/i.test(html.replace(LIQUID_TAG, ""));
}

function asParagraphs(text: string): string {
  return text
    .split(/\n\s*\n/)
    .filter((paragraph) => paragraph.trim() !== "")
    .map((paragraph) => `<p>${paragraph.trim().replaceAll("\n", "<br>")}</p>`)
    .join("");
}

/** What a template element holds runs no script and loads nothing. */
function readInertly(html: string): DocumentFragment {
  const template = document.createElement("template");
  template.innerHTML = html.replace(LIQUID_TAG, escapeHtml);
  return template.content;
}
