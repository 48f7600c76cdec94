import { escapeHtml } from "../escape-html.ts";
import { readableOn } from "../layouts/colors.ts";
import { THEME } from "../layouts/theme.ts";
import { textOf } from "../liquid/liquid-engines.ts";

/** Built from the caller's variables and outside Liquid, so no template can alter or skip it. */
interface ListFooter {
  /** The permission reminder and the postal address. */
  notices: string[];
  /** The unsubscribe link comes last. */
  links: FooterLink[];
}

export interface FooterLink {
  label: string;
  url: string;
}

export interface FooterColors {
  background: string;
  color: string;
}

const opening = (background: string, color: string): string =>
  `<table role="presentation" width="100%" border="0" cellpadding="0" cellspacing="0" style="background:${background};">` +
  `<tr><td align="center" style="padding:24px 20px 16px;font-family:${THEME.font};font-size:13px;line-height:1.5;color:${color};">`;
const PARAGRAPH = '<p style="margin:0 auto 8px;max-width:520px;">';

export function listFooterOf(variables: Record<string, unknown>, links: FooterLink[]): ListFooter {
  const list = (variables.list ?? {}) as Record<string, unknown>;
  return {
    notices: [list.permission_reminder, list.postal_address]
      .map((value) => textOf(value).trim())
      .filter((notice) => notice !== ""),
    links: [...links, { label: "Unsubscribe", url: textOf(variables.unsubscribe_url) }],
  };
}

export function footerColorsOn(background: string): FooterColors {
  return { background, color: readableOn(THEME.muted, background) };
}

export function footerHtml(
  { notices, links }: ListFooter,
  { background, color }: FooterColors,
): string {
  const paragraphs = notices.map((notice) => escapeHtml(notice).replace(/\r?\n/g, "<br>"));
  if (links.length > 0) {
    const style = `color:${color};text-decoration:underline;`;
    const anchors = links.map(
      ({ label, url }) => `<a href="${escapeHtml(url)}" style="${style}">${escapeHtml(label)}</a>`,
    );
    paragraphs.push(anchors.join(" &nbsp;·&nbsp; "));
  }
  return `${opening(background, color)}${paragraphs.map((html) => `${PARAGRAPH}${html}</p>`).join("")}</td></tr></table>`;
}

/** For a body that is no template, such as a member's post. Its HTML must be a balanced fragment. */
export function withListFooter(
  { html, text }: { html: string | null; text: string },
  variables: Record<string, unknown>,
  links: FooterLink[],
): { html: string | null; text: string } {
  const footer = listFooterOf(variables, links);
  return {
    html: html && html + footerHtml(footer, footerColorsOn("#ffffff")),
    text: text.trimEnd() + footerText(footer),
  };
}

export function footerText({ notices, links }: ListFooter): string {
  const lines = [...notices, ...links.map(({ label, url }) => `${label}: ${url}`)];
  return `\n\n-- \n${lines.join("\n")}\n`;
}
