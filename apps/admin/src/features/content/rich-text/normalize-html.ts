import { escapeHtml } from "../markup";

const SAME_AS: Partial<Record<string, string>> = { b: "strong", i: "em", del: "s", strike: "s" };
const FORMATTING = /^(?:a|strong|em|u|s|code)$/;
const SPACE_ROUND_BLOCKS =
  / *(<\/?(?:p|h\d|ul|ol|li|blockquote|hr|br|table|tbody|tr|td)\b[^>]*>) */g;
const FIRST_PARAGRAPH_OF_ITEM = /<li><p>(.*?)<\/p>/g;

/** Serializes parsed HTML for comparison, without the differences that no reader could see. */
export function normalizeHtml(root: Node): string {
  let normalized = "";
  let formatting = "";

  // Only what is visible has formatting, so the order of the tags and the spaces in them do not
  // count.
  function write(visible: string, tags: string[]): void {
    const wanted = tags.toSorted().join("");
    normalized += wanted === formatting ? visible : `<format ${escapeHtml(wanted)}>${visible}`;
    formatting = wanted;
  }

  function walk(node: Node, tags: string[]): void {
    if (node instanceof Text) {
      for (const [index, piece] of node.data.split(/([ \t\r\n\u00a0])/).entries()) {
        if (index % 2 === 1) normalized += piece === "\u00a0" ? piece : " ";
        else if (piece) write(escapeHtml(piece), tags);
      }
    } else if (node instanceof Element) {
      const name = SAME_AS[node.localName] ?? node.localName;
      const attributes = [...node.attributes].map(
        (each) => ` ${each.name}="${escapeHtml(each.value)}"`,
      );
      const tag = `<${name}${attributes.sort().join("")}>`;
      const isFormatting = FORMATTING.test(name) && (name !== "a" || node.hasAttribute("href"));
      if (name === "img") write(tag, tags);
      else if (!isFormatting) normalized += tag;
      for (const child of node.childNodes) walk(child, isFormatting ? [...tags, tag] : tags);
      if (!isFormatting) normalized += `</${name}>`;
    } else {
      normalized += "<comment>";
    }
  }

  for (const child of root.childNodes) walk(child, []);
  return normalized
    .replace(/ +/g, " ")
    .replace(SPACE_ROUND_BLOCKS, "$1")
    .replace(/<p>\u00a0<\/p>/g, "<p></p>")
    .replace(/(?:<(p|h\d)>\s*<\/\1>)+$/, "")
    .replace(FIRST_PARAGRAPH_OF_ITEM, "<li>$1")
    .trim();
}
