import { parseDocument } from "htmlparser2";
import { markAddresses } from "./address-marks.ts";
import { checkPlacement } from "./check-placement.ts";
import type { CompiledEmail } from "./compiled-email.ts";
import type { ContentFormat } from "./email-content.ts";
import { cutForFooter, setInLayout, type HtmlPage } from "./layout.ts";
import { htmlEngine, plainEngine } from "./liquid-engines.ts";
import { markdownToHtml } from "./markdown.ts";
import { maskLiquid, type MaskedBody } from "./mask-liquid.ts";
import { mjmlToHtml } from "./mjml-document.ts";
import { balanceHtml, styleFragment } from "./style-html.ts";
import { htmlToMaskedText } from "./text-part.ts";
import { requireEveryTag, unmaskLiquid } from "./unmask-liquid.ts";
import { linkTargets } from "./visible-content.ts";

type HtmlFormat = Exclude<ContentFormat, "TEXT">;

/** Masks the Liquid, converts what is left, and puts the Liquid back into both parts. */
export async function compileHtmlBody(
  source: string,
  format: HtmlFormat,
): Promise<Pick<CompiledEmail, "html" | "text" | "addresses">> {
  const body = maskLiquid(source);
  const { before, after } = await pageOf(body, format);
  requireEveryTag(body, before);

  const links = new Set(linkTargets(body, parseDocument(before)));
  const { marked, addresses } = markAddresses(body, before);
  return {
    addresses,
    html: { part: unmaskLiquid(htmlEngine, body, marked, links), ending: after },
    text: unmaskLiquid(plainEngine, body, htmlToMaskedText(body, marked)),
  };
}

async function pageOf(body: MaskedBody, format: HtmlFormat): Promise<HtmlPage> {
  let html = body.text;
  if (format === "MARKDOWN") html = markdownToHtml(body);
  if (format === "MJML") html = await mjmlToHtml(body);
  checkPlacement(body, html);

  if (format === "MJML") return cutForFooter(html);
  // A whole HTML document brings its own layout.
  if (format === "HTML" && /<body[\s>]/i.test(html)) return cutForFooter(balanceHtml(html));
  return setInLayout(styleFragment(html));
}
