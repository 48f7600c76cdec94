import { randomBytes } from "node:crypto";
import { parseDocument } from "htmlparser2";
import { markAddresses } from "./address-marks.ts";
import { checkPlacement } from "./check-placement.ts";
import type { CompiledEmail } from "../compiled-email.ts";
import type { EmailContent } from "../email-content.ts";
import { foldMarkup } from "./fold-markup.ts";
import type { CompiledLayout } from "../layouts/layout.ts";
import { htmlEngine, plainEngine } from "../liquid/liquid-engines.ts";
import { footerColorsOn } from "../personalise/list-footer.ts";
import { markdownToHtml } from "../markdown/markdown.ts";
import { markupWarnings } from "../warnings/markup-warnings.ts";
import { maskLiquid, withLayoutTags, type MaskedBody } from "../liquid/mask-liquid.ts";
import { mjmlToHtml } from "../mjml/mjml-document.ts";
import { markPreheaderPlace } from "../personalise/preheader.ts";
import { balanceHtml, styleFragment } from "../layouts/style-html.ts";
import { htmlToMaskedText } from "./text-part.ts";
import { THEME } from "../layouts/theme.ts";
import { requireEveryTag, unmaskLiquid } from "../liquid/unmask-liquid.ts";
import { linkTargets } from "./visible-content.ts";

export interface Dress {
  layout: CompiledLayout;
  color: string;
}

/** Stands on both sides of the author's content while it is inside a layout. */
const EDGE = `k${randomBytes(8).toString("hex")}k`;

/** Masks the Liquid, converts what is left, and puts the Liquid back into both parts. */
export async function compileHtmlBody(
  { body: source, format, preheader }: EmailContent,
  dress: Dress,
): Promise<Pick<CompiledEmail, "html" | "text" | "addresses" | "warnings">> {
  const body = maskLiquid(source);
  let converted = body.text;
  if (format === "MARKDOWN") converted = markdownToHtml(body);
  if (format === "MJML") converted = await mjmlToHtml(body);
  checkPlacement(body, converted);

  // A whole document brings its own layout.
  const isWhole = format === "MJML" || (format === "HTML" && /<body[\s>]/i.test(converted));
  const page = isWhole
    ? { masked: body, html: format === "MJML" ? converted : balanceHtml(converted) }
    : setInLayout(body, converted, dress);
  const { before, after } = cutForFooter(page.html);
  requireEveryTag(body, before);

  const links = new Set(linkTargets(page.masked, parseDocument(before)));
  const { marked, addresses } = markAddresses(page.masked, before);
  const [whole = "", content = whole] = marked.split(EDGE);
  const html = marked.replaceAll(EDGE, "");
  return {
    addresses,
    warnings: markupWarnings(body, format, converted),
    html: {
      ...foldMarkup(
        unmaskLiquid(htmlEngine, page.masked, preheader ? markPreheaderPlace(html) : html, links),
      ),
      ending: after,
      footerColors: footerColorsOn(isWhole ? THEME.page : dress.layout.backgrounds.page),
    },
    text: unmaskLiquid(plainEngine, body, htmlToMaskedText(body, content)),
  };
}

function setInLayout(
  body: MaskedBody,
  fragment: string,
  { layout, color }: Dress,
): { masked: MaskedBody; html: string } {
  const styled = styleFragment(fragment, color, layout.backgrounds.content);
  return {
    masked: withLayoutTags(body, layout.masked),
    html: layout.top + EDGE + styled + EDGE + layout.bottom,
  };
}

/** Cuts before the closing tags, or at the very end if there are none. Liquid runs only before. */
function cutForFooter(html: string): { before: string; after: string } {
  const closing = html.lastIndexOf("</body>");
  const isLast = closing !== -1 && /^<\/body>\s*(<\/html>\s*)?$/.test(html.slice(closing));
  const cut = isLast ? closing : html.length;
  return { before: html.slice(0, cut), after: html.slice(cut) };
}
