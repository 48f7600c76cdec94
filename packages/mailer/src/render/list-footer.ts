import { escapeHtml } from "./escape-html.ts";
import { textOf } from "./liquid-engines.ts";
import { THEME } from "./theme.ts";

/** Built from the caller's variables and outside Liquid, so no template can alter or skip it. */
export interface ListFooter {
  /** The permission reminder and the postal address. */
  notices: string[];
  unsubscribeUrl: string;
}

const OPENING =
  `<table role="presentation" width="100%" border="0" cellpadding="0" cellspacing="0" style="background:${THEME.page};">` +
  `<tr><td align="center" style="padding:24px 20px 16px;font-family:${THEME.font};font-size:13px;line-height:1.5;color:${THEME.muted};">`;
const PARAGRAPH = '<p style="margin:0 auto 8px;max-width:520px;">';

export function listFooterOf(variables: Record<string, unknown>): ListFooter {
  const list = (variables.list ?? {}) as Record<string, unknown>;
  return {
    notices: [list.permission_reminder, list.postal_address]
      .map((value) => textOf(value).trim())
      .filter((notice) => notice !== ""),
    unsubscribeUrl: textOf(variables.unsubscribe_url),
  };
}

export function footerHtml({ notices, unsubscribeUrl }: ListFooter, withLink: boolean): string {
  const paragraphs = notices.map((notice) => escapeHtml(notice).replace(/\r?\n/g, "<br>"));
  if (withLink) {
    const style = `color:${THEME.muted};text-decoration:underline;`;
    paragraphs.push(`<a href="${escapeHtml(unsubscribeUrl)}" style="${style}">Unsubscribe</a>`);
  }
  return `${OPENING}${paragraphs.map((html) => `${PARAGRAPH}${html}</p>`).join("")}</td></tr></table>`;
}

export function footerText({ notices, unsubscribeUrl }: ListFooter, withLink: boolean): string {
  const lines = withLink ? [...notices, `Unsubscribe: ${unsubscribeUrl}`] : notices;
  return `\n\n-- \n${lines.join("\n")}\n`;
}
