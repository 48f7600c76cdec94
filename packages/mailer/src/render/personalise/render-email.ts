import { singleLine } from "../../addresses/named-address.ts";
import { positionsOfUrl } from "../../addresses/whole-url.ts";
import type { OutgoingEmail } from "../../transports/transport.ts";
import { restoreSharedHtml } from "../compile/shared-html.ts";
import type { CompiledEmail } from "../compiled-email.ts";
import { TemplateError, type TemplateProblem } from "../email-content.ts";
import { renderPart } from "../liquid/liquid-part.ts";
import { footerHtml, footerText, listFooterOf, type FooterLink } from "./list-footer.ts";
import { withPreheader } from "./preheader.ts";
import { urlRewriter, pixelHtml, type Rewrites } from "./rewrite-urls.ts";

export type RenderedEmail = Pick<OutgoingEmail, "subject" | "html" | "htmlPieces" | "text">;

interface RenderOptions extends Rewrites {
  /** The IANA zone in which the `date` filter writes times. UTC by default. */
  timeZone?: string;
  /** Offered in the list footer, before its unsubscribe link. One that the author has placed is left out. */
  footerLinks?: FooterLink[];
}

type RenderResult = { ok: true; email: RenderedEmail } | { ok: false; problem: TemplateProblem };

const MAX_SUBJECT_LENGTH = 2000;

/** Personalises a compiled email for one recipient. */
export function renderEmail(
  template: CompiledEmail,
  given: Record<string, unknown>,
  options: RenderOptions = {},
): RenderResult {
  const variables = { brand: template.brand, ...given };
  let field: TemplateProblem["field"] = "subject";
  try {
    const subject = singleLine(renderPart(template.subject, variables, options.timeZone).output);
    if (subject.length > MAX_SUBJECT_LENGTH) {
      throw new TemplateError("The finished subject is longer than 2,000 characters.", null);
    }
    field = "preheader";
    const preheader =
      template.preheader &&
      singleLine(renderPart(template.preheader, variables, options.timeZone).output);
    field = "body";
    const { html, text } = renderBody(template, variables, options);
    if (html === null) return { ok: true, email: { subject, html, text } };
    const marked = preheader === null ? html : withPreheader(html, preheader);
    return {
      ok: true,
      email: { subject, text, ...restoreSharedHtml(marked, template.html?.sharedHtml ?? []) },
    };
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    return { ok: false, problem: { field, message: error.message, line: error.line } };
  }
}

function renderBody(
  template: CompiledEmail,
  variables: Record<string, unknown>,
  { timeZone, footerLinks = [], ...rewrites }: RenderOptions,
): Pick<RenderedEmail, "html" | "text"> {
  const footer = template.listFooter ? listFooterOf(variables, footerLinks) : null;
  const rewrite = urlRewriter(template.urls, variables, rewrites);

  let text = rewrite(renderPart(template.text, variables, timeZone).output, "text");
  // A branch that writes nothing leaves the blank lines from both its sides.
  if (template.html) text = text.replace(/\n{3,}/g, "\n\n").trim();
  if (footer) {
    const links = footer.links.filter(({ url }) => positionsOfUrl(text, url).length === 0);
    text = text.trimEnd() + footerText({ ...footer, links });
  }
  if (!template.html) return { html: null, text };

  const { output, links } = renderPart(template.html.part, variables, timeZone);
  const footerMarkup = footer
    ? footerHtml(
        { ...footer, links: footer.links.filter(({ url }) => !links.includes(url)) },
        template.html.footerColors,
      )
    : "";
  const pixel = rewrites.tracking ? pixelHtml(rewrites.tracking) : "";
  return { html: rewrite(output, "html") + footerMarkup + pixel + template.html.ending, text };
}
