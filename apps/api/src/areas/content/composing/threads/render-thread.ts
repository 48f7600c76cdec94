// A render thread's entry. Only plain data goes in and out, so no compiled template leaves it.
import type {
  EmailContent,
  EmailWarning,
  FooterLink,
  RenderedEmail,
  TemplateProblem,
} from "@dripline/mailer";
import {
  compileEmail,
  findWarnings,
  imagesUsed,
  offersLink,
  renderEmail,
  usesVariable,
  type CompileOptions,
} from "@dripline/mailer/render";
import type { Variables } from "../variables.ts";

export interface RenderSettings extends CompileOptions {
  variables: Variables;
  timeZone?: string;
  footerLinks?: FooterLink[];
  /** Asks for `warnings`. `known` has every variable that exists. */
  review?: { known: Variables; publicUrl: string };
  /** Asks for `link`, about the URL in the variable of this name. */
  linkVariable?: string;
}

export interface Rendered {
  ok: true;
  email: RenderedEmail;
  /** The URLs of the images that it may show. */
  images: string[];
  warnings?: EmailWarning[];
  link?: { isUsed: boolean; isOffered: boolean };
}

export type RenderResult = Rendered | { ok: false; problems: TemplateProblem[] };

export interface RenderTask {
  content: EmailContent;
  settings: RenderSettings;
}

export default async function render({ content, settings }: RenderTask): Promise<RenderResult> {
  const { variables, review, linkVariable } = settings;
  const compiled = await compileEmail(content, settings);
  if (!compiled.ok) return compiled;
  const { template } = compiled;
  const rendered = renderEmail(template, variables, settings);
  if (!rendered.ok) return { ok: false, problems: [rendered.problem] };

  const { subject, html, text } = rendered.email;
  const email = { subject, html, text };
  const result: Rendered = { ok: true, email, images: imagesUsed(template) };
  if (review) {
    const link = (url: string): string => placeholderTrackedUrl(review.publicUrl, url);
    const tracking = { link, pixelUrl: link("") };
    const tracked = renderEmail(template, variables, { ...settings, tracking });
    const sent = tracked.ok ? tracked.email : email;
    result.warnings = findWarnings({ content, template, known: review.known, html: sent.html });
  }
  if (linkVariable) {
    result.link = {
      isUsed: usesVariable(template, linkVariable),
      isOffered: offersLink(email, String(variables[linkVariable])),
    };
  }
  return result;
}

/** As long as the real link, which holds its target, some ids and a signature, in base64. */
function placeholderTrackedUrl(publicUrl: string, url: string): string {
  return `${publicUrl}/c/${"x".repeat(((Buffer.byteLength(url) + 32) * 4) / 3)}`;
}
