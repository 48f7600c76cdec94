import MarkdownIt, { type StateBlock, type StateCore, type Token } from "markdown-it";
import type { MaskedBody } from "../liquid/mask-liquid.ts";
import { arrangeTagLines, type ArrangedMarkdown } from "./markdown-tag-lines.ts";

/** On their own these are linkified, as a written-out URL is. */
const OWN_URL = /^\{\{\s*(confirm|preferences|unsubscribe)_url\s*\}\}$/;

/** Turns a masked Markdown body into an HTML fragment with the same markers. */
export function markdownToHtml(body: MaskedBody): string {
  // To Markdown a tag is punctuation, which decides whether `_` and `**` beside it are emphasis.
  const wrapped = new RegExp(`(?:\\{|%7B)(${body.markerPattern.source})(?:\\}|%7D)`, "g");
  const unwrap = (text: string): string => text.replace(wrapped, "$1");
  const arranged = arrangeTagLines(body);

  const markdown = new MarkdownIt({ html: true, breaks: true, linkify: true });
  const normalizeLink = markdown.normalizeLink.bind(markdown);
  markdown.normalizeLink = (url) => normalizeLink(unwrap(url));
  markdown.linkify.set({ fuzzyLink: false, fuzzyEmail: false });
  markdown.block.ruler.before(
    "table",
    "tag_line",
    (state, line, _end, silent) => {
      const text = state.src.slice(state.bMarks[line], state.eMarks[line]).trim();
      return arranged.blocks.has(unwrap(text)) && (silent || takeLine(state, line, text));
    },
    { alt: ["paragraph", "reference", "blockquote", "list"] },
  );
  markdown.core.ruler.push("row_tags", (state) => placeRowTags(state, arranged));
  markdown.core.ruler.push("buttons", makeButtons);
  markdown.renderer.rules.text = (tokens, index) => {
    const html = markdown.utils.escapeHtml(tokens[index]?.content ?? "");
    const linked = html.replace(wrapped, (whole, marker: string) =>
      OWN_URL.test(body.tags.get(marker)?.source ?? "")
        ? `<a href="${marker}">${marker}</a>`
        : whole,
    );
    return linked === html || tokens.slice(0, index).reduce(isInLinkAfter, false) ? html : linked;
  };
  markdown.renderer.rules.table_open = () => '<table class="data">\n';

  return unwrap(markdown.render(arranged.lines.join("\n").replace(body.markerPattern, "{$&}")));
}

function isInLinkAfter(wasInLink: boolean, token: Token): boolean {
  if (token.tag === "a") return token.nesting === 1;
  const isAnchor = token.type === "html_inline" && /^<\/?a[\s>]/i.test(token.content);
  return isAnchor ? !token.content.startsWith("</") : wasInLink;
}

function takeLine(state: StateBlock, line: number, text: string): true {
  state.push("html_block", "", 0).content = `${text}\n`;
  state.line = line + 1;
  return true;
}

function placeRowTags(state: StateCore, { beforeRow, afterRow }: ArrangedMarkdown): void {
  const closing = new Map<number, string>();
  const take = (from: Map<number, string>, key: number): string => {
    const tags = from.get(key) ?? "";
    from.delete(key);
    return tags;
  };
  state.tokens = state.tokens.flatMap((token) => {
    if (token.tag !== "li" && token.tag !== "tr") return token;
    if (token.nesting === -1) return [token, rawHtml(state, take(closing, token.level))];
    const line = token.map?.[0] ?? -1;
    closing.set(token.level, take(afterRow, line));
    return [rawHtml(state, take(beforeRow, line)), token];
  });
}

/** A paragraph that is only `[Label](url "button")`. Outlook pads and colours only table cells. */
function makeButtons(state: StateCore): void {
  state.tokens.forEach((token, index, tokens) => {
    const children = (token.children ?? []).filter(
      (child) => child.type !== "text" || child.content,
    );
    const [link] = children;
    const isOneLink =
      children.findIndex(({ type }) => type === "link_close") === children.length - 1;
    if (link?.type !== "link_open" || link.attrGet("title") !== "button" || !isOneLink) return;
    if (tokens[index - 1]?.type !== "paragraph_open") return;

    link.attrs = [
      ["href", link.attrGet("href") ?? ""],
      ["class", "button-link"],
    ];
    const opening = '<table class="button" role="presentation"><tr><td class="button-cell">';
    tokens[index - 1] = rawHtml(state, opening);
    tokens[index + 1] = rawHtml(state, "</td></tr></table>\n");
  });
}

function rawHtml(state: StateCore, html: string): Token {
  const token = new state.Token("html_block", "", 0);
  token.content = html;
  return token;
}
