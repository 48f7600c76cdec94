import { randomBytes } from "node:crypto";
import { parseDocument } from "htmlparser2";
import type { CompiledEmail } from "../compiled-email.ts";
import type { EmailContent } from "../email-content.ts";
import type { CompiledLayout } from "../layouts/layout.ts";
import { balanceHtml, styleFragment } from "../layouts/style-html.ts";
import { THEME } from "../layouts/theme.ts";
import { htmlEngine, plainEngine } from "../liquid/liquid-engines.ts";
import { maskLiquid, withLayoutTags, type MaskedBody } from "../liquid/mask-liquid.ts";
import { requireEveryTag, unmaskLiquid } from "../liquid/unmask-liquid.ts";
import { markdownToHtml } from "../markdown/markdown.ts";
import { mjmlToHtml } from "../mjml/mjml-document.ts";
import { footerColorsOn } from "../personalise/list-footer.ts";
import { markPreheaderPosition } from "../personalise/preheader.ts";
import { markupWarnings } from "../warnings/markup-warnings.ts";
import { checkPlacement } from "./check-placement.ts";
import { extractSharedHtml } from "./shared-html.ts";
import { htmlToMaskedText } from "./text-part.ts";
import { markUrls } from "./url-markers.ts";
import { linkTargets } from "./visible-content.ts";

interface Styling {
  layout: CompiledLayout;
  color: string;
}

/** Surrounds the author's content while it is inside a layout. */
const CONTENT_MARKER = `k${randomBytes(8).toString("hex")}k`;

/** Masks the Liquid, converts what is left, and puts the Liquid back into both parts. */
export async function compileHtmlBody(
  { body: source, format, preheader }: EmailContent,
  styling: Styling,
): Promise<Pick<CompiledEmail, "html" | "text" | "urls" | "warnings">> {
  const body = maskLiquid(source);
  let converted = body.text;
  if (format === "MARKDOWN") converted = markdownToHtml(body);
  if (format === "MJML") converted = await mjmlToHtml(body);
  checkPlacement(body, converted);

  // A whole document brings its own layout.
  const isFullDocument = format === "MJML" || (format === "HTML" && /<body[\s>]/i.test(converted));
  const page = isFullDocument
    ? { masked: body, html: format === "MJML" ? converted : balanceHtml(converted) }
    : wrapInLayout(body, converted, styling);
  const { before, after } = splitAtFooter(page.html);
  requireEveryTag(body, before);

  const links = new Set(linkTargets(page.masked, parseDocument(before)));
  const { marked, urls } = markUrls(page.masked, before);
  const [whole = "", content = whole] = marked.split(CONTENT_MARKER);
  const html = marked.replaceAll(CONTENT_MARKER, "");
  return {
    urls,
    warnings: markupWarnings(body, format, converted),
    html: {
      ...extractSharedHtml(
        unmaskLiquid(
          htmlEngine,
          page.masked,
          preheader ? markPreheaderPosition(html) : html,
          links,
        ),
      ),
      ending: after,
      footerColors: footerColorsOn(isFullDocument ? THEME.page : styling.layout.backgrounds.page),
    },
    text: unmaskLiquid(plainEngine, body, htmlToMaskedText(body, content)),
  };
}

function wrapInLayout(
  body: MaskedBody,
  fragment: string,
  { layout, color }: Styling,
): { masked: MaskedBody; html: string } {
  const styled = styleFragment(fragment, color, layout.backgrounds.content);
  return {
    masked: withLayoutTags(body, layout.masked),
    html: layout.top + CONTENT_MARKER + styled + CONTENT_MARKER + layout.bottom,
  };
}

/** Cuts before the closing tags, or at the very end if there are none. Liquid runs only before. */
function splitAtFooter(html: string): { before: string; after: string } {
  const closing = html.lastIndexOf("</body>");
  const isLast = closing !== -1 && /^<\/body>\s*(<\/html>\s*)?$/.test(html.slice(closing));
  const cut = isLast ? closing : html.length;
  return { before: html.slice(0, cut), after: html.slice(cut) };
}
