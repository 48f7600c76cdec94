import { getSchema } from "@tiptap/core";
import { DOMParser, type Node as RichNode } from "@tiptap/pm/model";
import { escapeHtml, LIQUID_TAG } from "../markup";
import { extensions } from "./extensions";
import { toHtml } from "./to-html";

const parser = DOMParser.fromSchema(getSchema(extensions));

const SAME_AS: Partial<Record<string, string>> = { b: "strong", i: "em", del: "s", strike: "s" };
const SPACE_ROUND_BLOCKS =
  / *(<\/?(?:p|h\d|ul|ol|li|blockquote|hr|br|table|tbody|tr|td)\b[^>]*>) */g;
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
  return liquidOf(written) === liquidOf(html) && outlineOf(written) === outlineOf(original);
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

/** The HTML without the differences that no reader could see. */
function outlineOf(html: string): string {
  return [...readInertly(html).childNodes]
    .map(outline)
    .join("")
    .replace(/[ \t\r\n]+/g, " ")
    .replace(/ ((?:<\/?(?:strong|em|u|s|code|a)\b[^>]*>)+) /g, " $1")
    .replace(/ ((?:<\/(?:strong|em|u|s|code|a)>)+)/g, "$1 ")
    .replace(/((?:<(?:strong|em|u|s|code|a)\b[^>]*>)+) /g, " $1")
    .replace(/<(strong|em|u|s|code|a)\b[^>]*><\/\1>/g, "")
    .replace(/ +/g, " ")
    .replace(SPACE_ROUND_BLOCKS, "$1")
    .replace(/<li><p>((?:(?!<\/p>).)*)<\/p>/g, "<li>$1")
    .trim();
}

function outline(node: Node): string {
  if (node instanceof Text) return escapeHtml(node.data);
  if (!(node instanceof Element)) return "<!>";
  const name = SAME_AS[node.localName] ?? node.localName;
  const attributes = [...node.attributes]
    .map(({ name, value }) => ` ${name}="${escapeHtml(value)}"`)
    .sort();
  return `<${name}${attributes.join("")}>${[...node.childNodes].map(outline).join("")}</${name}>`;
}
