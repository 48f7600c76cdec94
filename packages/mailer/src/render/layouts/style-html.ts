import type { Element } from "domhandler";
import { DomUtils, parseDocument } from "htmlparser2";
import { contrast, readableOn, textOn } from "./colors.ts";
import { THEME } from "./theme.ts";

const BLOCK = "margin:0 0 16px;";
const CELL = `padding:8px 16px 8px 0;border-bottom:1px solid ${THEME.rule};text-align:left;`;
const CODE = `font-family:${THEME.monospace};font-size:14px;color:${THEME.text};`;
const heading = (size: number, above: number): string =>
  `margin:${above}px 0 12px;font-size:${size}px;line-height:1.3;font-weight:700;`;

function stylesFor(color: string, background: string): Map<string, string> {
  const link = readableOn(color, background);
  // A button in nearly the colour of the page needs a border.
  const edge = contrast(color, background) < 1.2 ? `border:1px solid ${link};` : "";
  return new Map(
    Object.entries({
      p: BLOCK,
      h1: heading(26, 0),
      h2: heading(20, 28),
      h3: heading(18, 24),
      h4: heading(16, 24),
      h5: heading(16, 24),
      h6: heading(16, 24),
      ul: `${BLOCK}padding:0 0 0 24px;`,
      ol: `${BLOCK}padding:0 0 0 24px;`,
      "li ul": "margin:4px 0 0;padding:0 0 0 24px;",
      "li ol": "margin:4px 0 0;padding:0 0 0 24px;",
      li: "margin:0 0 4px;",
      "li p": "margin:0 0 4px;",
      a: `color:${link};`,
      img: "max-width:100%;height:auto;border:0;",
      hr: `margin:28px 0;border:0;border-top:1px solid ${THEME.rule};`,
      blockquote: `${BLOCK}padding:0 0 0 16px;border-left:3px solid ${THEME.rule};color:${readableOn(THEME.muted, background)};`,
      pre: `${BLOCK}padding:12px 16px;border-radius:6px;background:${THEME.page};color:${THEME.text};white-space:pre-wrap;`,
      code: `${CODE}padding:2px 4px;border-radius:4px;background:${THEME.page};`,
      "pre code": CODE,
      ".data": `${BLOCK}width:100%;border-collapse:collapse;font-size:15px;`,
      ".data th": CELL,
      ".data td": CELL,
      ".button": "margin:24px 0;border-collapse:separate;border-spacing:0;",
      ".button-cell": `padding:0;border-radius:6px;background:${color};${edge}text-align:center;mso-padding-alt:12px 24px;`,
      ".button-link": `display:inline-block;padding:12px 24px;color:${textOn(color)};font-weight:600;line-height:1.4;text-decoration:none;`,
    }),
  );
}

/** Closes whatever the author left open, and drops closing tags that close nothing. */
export function balanceHtml(html: string, restyle?: (element: Element) => void): string {
  const options = { decodeEntities: false };
  const document = parseDocument(html, options);
  if (restyle) DomUtils.findAll(() => true, document.children).forEach(restyle);
  return DomUtils.getOuterHTML(document, options);
}

/**
 * Balances a fragment and gives it the theme as inline styles, before the author's own so that
 * those win. A CSS inliner would parse the author's styles, and lose the Liquid in them.
 */
export function styleFragment(html: string, color: string, background: string): string {
  const styles = stylesFor(color, background);
  return balanceHtml(html, (element) => {
    const table = ancestorNamed(element, "table");
    const selectors = [
      `.${element.attribs.class ?? ""}`,
      `.${table?.attribs.class ?? ""} ${element.name}`,
      `${parentOf(element)?.name ?? ""} ${element.name}`,
      element.name,
    ];
    const style = selectors.map((selector) => styles.get(selector)).find(Boolean);
    if (style) element.attribs.style = style + (element.attribs.style ?? "");
  });
}

function parentOf(element: Element): Element | null {
  return element.parent && "attribs" in element.parent ? element.parent : null;
}

function ancestorNamed(element: Element, name: string): Element | null {
  const parent = parentOf(element);
  return parent === null || parent.name === name ? parent : ancestorNamed(parent, name);
}
