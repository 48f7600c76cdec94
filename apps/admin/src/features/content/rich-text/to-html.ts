import type { Mark, Node } from "@tiptap/pm/model";
import { attributes, escapeAroundLiquid, LIQUID_TAG } from "../markup";

const MARK_ELEMENTS: Partial<Record<string, string>> = {
  link: "a",
  bold: "strong",
  italic: "em",
  underline: "u",
  strike: "s",
  code: "code",
};

const ONLY_LOGIC = /^\s*(?:\{%(?!-?\s*(?:echo|cycle|raw))(?:(?!%\}).)*%\}\s*)+$/s;

/** The document as an email's HTML, a block to a line, with its Liquid as typed. */
export function toHtml(document: Node): string {
  const last = document.children.findLastIndex((block) => !isBlank(block));
  return (
    document.children
      .slice(0, last + 1)
      // An `if` on a line of its own wraps whole blocks, and must leave no empty paragraph behind.
      .map((block) =>
        isOnlyLogic(block) ? escapeAroundLiquid(block.textContent.trim()) : blockHtml(block),
      )
      .join("\n")
  );
}

function isBlank(block: Node): boolean {
  return block.isTextblock && block.children.every(({ text }) => text?.trim() === "");
}

function isOnlyLogic(block: Node): boolean {
  return (
    block.type.name === "paragraph" &&
    block.children.every(({ isText }) => isText) &&
    ONLY_LOGIC.test(block.textContent)
  );
}

function blockHtml(block: Node): string {
  const { attrs, children } = block;
  const inside = (): string => `\n${children.map(blockHtml).join("\n")}\n`;
  switch (block.type.name) {
    case "heading":
      return `<h${String(attrs.level)}>${inlineHtml(block)}</h${String(attrs.level)}>`;
    case "bulletList":
      return `<ul>${inside()}</ul>`;
    case "orderedList":
      return `<ol${attributes({ start: attrs.start === 1 ? null : attrs.start })}>${inside()}</ol>`;
    case "listItem":
      return `<li>${children.length === 1 && children[0] ? inlineHtml(children[0]) : inside()}</li>`;
    case "blockquote":
      return `<blockquote>${inside()}</blockquote>`;
    case "horizontalRule":
      return "<hr>";
    case "button": {
      const link = `<a${attributes({ href: attrs.href })} class="button-link">${escapeAroundLiquid(String(attrs.label))}</a>`;
      return `<table class="button" role="presentation"><tr><td class="button-cell">${link}</td></tr></table>`;
    }
    default:
      return `<p>${inlineHtml(block) || "&nbsp;"}</p>`;
  }
}

function inlineHtml(block: Node): string {
  let html = "";
  let open: readonly Mark[] = [];
  function changeMarks(marks: readonly Mark[]): void {
    let kept = 0;
    while (marks[kept] && open[kept]?.eq(marks[kept] as Mark)) kept += 1;
    for (const { type } of open.slice(kept).toReversed()) html += `</${MARK_ELEMENTS[type.name]}>`;
    for (const { type, attrs } of marks.slice(kept)) {
      html += `<${MARK_ELEMENTS[type.name]}${attributes({ href: attrs.href, title: attrs.title })}>`;
    }
    open = marks;
  }

  for (const { node, text } of runsOf(block)) {
    const { src, alt, title, width } = node.attrs as Record<string, unknown>;
    changeMarks(node.marks);
    if (node.isText) html += escapeAroundLiquid(text);
    else
      html +=
        node.type.name === "image" ? `<img${attributes({ src, alt, title, width })}>` : "<br>";
  }
  changeMarks([]);
  return html;
}

/**
 * Formatting that begins inside a Liquid tag would break it, so a tag stays in the run where it
 * starts.
 */
function runsOf(block: Node): { node: Node; text: string }[] {
  const whole = block.children.map((node) => node.text ?? "\0").join("");
  const tags = [...whole.matchAll(LIQUID_TAG)]
    .filter(([tag]) => !tag.includes("\0"))
    .map(({ 0: tag, index }) => ({ start: index, end: index + tag.length }));
  const pastTag = (offset: number): number =>
    tags.find(({ start, end }) => start < offset && offset < end)?.end ?? offset;

  const runs: { node: Node; text: string }[] = [];
  block.forEach((node, offset) => {
    const text = whole.slice(pastTag(offset), pastTag(offset + node.nodeSize));
    if (text) runs.push({ node, text });
  });
  return runs;
}
