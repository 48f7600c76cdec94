import { isTag, isText, Text, type ChildNode, type Element, type ParentNode } from "domhandler";
import { compile, type FormatCallback } from "html-to-text";
import { DomUtils, parseDocument } from "htmlparser2";
import { tagsIn, withTags, type MaskedBody } from "../liquid/mask-liquid.ts";
import { replaceMarked } from "./url-markers.ts";
import { isHidden } from "./visible-content.ts";

const BLOCK_ELEMENT = /^(table|div|p|h\d|ul|ol|blockquote|pre|hr)$/;

const button: FormatCallback = (element, walk, builder) => {
  walk(element.children, builder);
  builder.addInline(`: ${(element.attribs as Partial<Record<string, string>>).href ?? ""}`);
};

const convert = compile({
  // Values change the length of lines, and mail clients wrap them anyway.
  wordwrap: false,
  baseElements: { selectors: [] },
  formatters: { button },
  selectors: [
    // Upper case would also change the markers.
    ...["h1", "h2", "h3", "h4", "h5", "h6"].map((selector) => ({ selector, format: "paragraph" })),
    { selector: "div", format: "paragraph" },
    { selector: "table", format: "paragraph" },
    { selector: "tr", format: "block", options: { leadingLineBreaks: 1, trailingLineBreaks: 1 } },
    { selector: "a", options: { linkBrackets: ["(", ")"], hideLinkHrefIfSameAsText: true } },
    { selector: "a.button-link", format: "button" },
    { selector: "ul", options: { itemPrefix: "- " } },
    { selector: "hr", options: { length: 10 } },
  ],
});

/** The masked text part for masked HTML. Derived once, so that no recipient waits for it. */
export function htmlToMaskedText(body: MaskedBody, html: string): string {
  const options = { decodeEntities: false };
  const document = parseDocument(html, options);
  simplify(body, document);
  const text = convert(DomUtils.getOuterHTML(document, options));

  const marker = body.markerPattern.source;
  const sourceOf = (found: string): string | undefined => body.tags.get(found)?.source;
  return text
    .replace(
      new RegExp(`(${marker}) \\((${marker})\\)`, "g"),
      (link, label: string, url: string) => (sourceOf(label) === sourceOf(url) ? url : link),
    )
    .replace(new RegExp(`^(?: *${marker})+ *$(?:\\n(?!\\n))?`, "gm"), (line) =>
      // A line of logic between list items or rows must not leave a gap.
      tagsIn(body, line).some(({ role }) => role === "output") ? line : logicIn(body, line),
    );
}

/** Removes what the text part does not show, but keeps its logic: later tags may depend on it. */
function simplify(body: MaskedBody, parent: ParentNode): void {
  parent.children = parent.children.flatMap((node): ChildNode[] => {
    if (isText(node)) return [node];
    if (!isTag(node) || isHidden(node))
      return [new Text(logicIn(body, DomUtils.getOuterHTML(node)))];

    const { href, alt = "", ...others } = node.attribs;
    const unseen = new Text(logicIn(body, Object.entries(others).flat().join(" ")));
    if (node.name === "img") return [unseen, new Text(alt.replaceAll("<", "&lt;"))];
    node.attribs = {
      class: others.class ?? "",
      ...(href ? { href: target(body, node, href) } : {}),
    };

    simplify(body, node);
    // Numbers fixed now would be wrong once a loop or a condition has run.
    if (node.name === "ol" && hasLooseTags(body, node)) node.name = "ul";
    return [unseen, node, new Text(needsSeparator(node) ? " | " : "")];
  });
}

/** A URL that is its own label is shown once, as written, and so is not tracked here. */
function target(body: MaskedBody, link: Element, href: string): string {
  const plain = replaceMarked(href);
  const isLabel = withTags(body, plain) === withTags(body, DomUtils.textContent(link).trim());
  return isLabel ? plain : href;
}

function logicIn(body: MaskedBody, text: string): string {
  const logic = tagsIn(body, text).filter(({ role }) => role !== "output");
  return logic.map((tag) => tag.marker).join("");
}

function hasLooseTags(body: MaskedBody, list: Element): boolean {
  return list.children.some((child) => isText(child) && tagsIn(body, child.data).length > 0);
}

/** True for a cell of data with another beside it, and not for a cell that only lays things out. */
function needsSeparator(cell: Element): boolean {
  return (
    (cell.name === "td" || cell.name === "th") &&
    DomUtils.nextElementSibling(cell) !== null &&
    DomUtils.textContent(cell).trim() !== "" &&
    !DomUtils.existsOne(({ name }) => BLOCK_ELEMENT.test(name), cell.children)
  );
}
