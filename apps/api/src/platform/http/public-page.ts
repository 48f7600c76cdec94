import type { Context } from "hono";
import { html, raw } from "hono/html";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import type { HttpEnvironment } from "./routes.ts";
import { EMBEDDABLE, hashSource, setPolicy } from "./security-headers.ts";

export type Markup = ReturnType<typeof html>;

export interface PublicPage {
  title: string;
  /** Whose page this is, shown above the title. */
  sender?: string;
  content: Markup;
  status?: ContentfulStatusCode;
  /** Our own constant code, never a user's text. */
  script?: string;
  /** Whether other sites may show the page in a frame. Pages that change consent may not. */
  embeddable?: boolean;
  /** Whether its form may end on another site. */
  redirectsAway?: boolean;
}

const STYLE = `
:root { color-scheme: light dark; --page: #f6f6f7; --card: #fff; --text: #1c1d21; --soft: #5c5f6a;
  --line: #e2e3e7; --edge: #8b8e99; --accent: #0f766e; --on-accent: #fff; --error: #b91c1c; }
@media (prefers-color-scheme: dark) { :root { --page: #121316; --card: #1c1d21; --text: #ededef;
  --soft: #a6a9b3; --line: #2e3036; --edge: #6d707b; --accent: #2dd4bf; --on-accent: #042f2c; --error: #fca5a5; } }
* { box-sizing: border-box; }
body { margin: 0; padding: min(10vh, 10vw) 16px; background: var(--page); color: var(--text);
  font: 16px/1.55 system-ui, sans-serif; overflow-wrap: anywhere; }
main { max-width: 460px; margin: auto; padding: clamp(20px, 6vw, 32px); background: var(--card);
  border: 1px solid var(--line); border-radius: 12px; }
h1 { margin: 0 0 8px; font-size: 24px; line-height: 1.25; }
h2 { margin: 28px 0 4px; padding-top: 20px; border-top: 1px solid var(--line); font-size: 17px; }
p { margin: 8px 0 0; color: var(--soft); } strong { color: var(--text); } a { color: var(--accent); }
.sender { margin: 0 0 4px; font-size: 14px; font-weight: 600; color: var(--accent); }
label { display: block; margin-top: 16px; font-size: 14px; font-weight: 600; }
label span { font-weight: 400; color: var(--soft); }
input, select { width: 100%; margin-top: 4px; padding: 10px 12px; font: inherit; color: inherit;
  background: var(--card); border: 1px solid var(--edge); border-radius: 8px; }
input[aria-invalid] { border-color: var(--error); }
input[type=checkbox] { width: 18px; height: 18px; margin: 0 8px 0 0; vertical-align: -4px; accent-color: var(--accent); }
button { width: 100%; margin-top: 20px; padding: 11px 16px; font: inherit; font-weight: 600; cursor: pointer;
  color: var(--on-accent); background: var(--accent); border: 1px solid transparent; border-radius: 8px; }
button.quiet { margin-top: 12px; color: var(--text); background: none; border-color: var(--edge); }
button.quiet:first-child { margin-top: 20px; } button.danger { color: var(--card); background: var(--error); }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
.notice { padding: 8px 12px; color: var(--text); border: 1px solid var(--accent); border-radius: 8px; }
label:has([type=checkbox]) span { display: block; margin-left: 26px; }
.error { color: var(--error); font-size: 14px; } .small { margin-top: 20px; font-size: 13px; }`;

const STYLE_SOURCE = hashSource(STYLE);

/** A page for visitors and readers: no login, no outside resources, and no need for JavaScript. */
export function publicPage(
  context: Context<HttpEnvironment>,
  page: PublicPage,
): Response | Promise<Response> {
  setPolicy(context, {
    "img-src": "data:",
    "style-src": STYLE_SOURCE,
    "script-src": page.script ? hashSource(page.script) : null,
    // Browsers apply this to the redirect after a form too.
    "form-action": page.redirectsAway ? "http: https:" : "'self'",
    ...(page.embeddable && EMBEDDABLE),
  });
  return context.html(
    html`<!doctype html>
      <html lang="en">
        <head>
          <meta charset="utf-8" />
          <meta name="viewport" content="width=device-width, initial-scale=1" />
          <meta name="robots" content="noindex" />
          <link rel="icon" href="data:," />
          <title>${page.title}</title>
          ${raw(`<style>${STYLE}</style>`)}
        </head>
        <body>
          <main>
            ${page.sender && html`<p class="sender">${page.sender}</p>`}
            <h1>${page.title}</h1>
            ${page.content}
          </main>
          ${page.script && raw(`<script>${page.script}</script>`)}
        </body>
      </html>`,
    page.status ?? 200,
  );
}

/** Markup is a promise only if one of its values was, and none of ours is. */
export function markupText(markup: Markup): string {
  return (markup as string).toString();
}

export function brokenLinkPage(context: Context<HttpEnvironment>): Response | Promise<Response> {
  return publicPage(context, {
    title: "This link does not work",
    content: html`<p>If you copied it from an email, check that you have all of it.</p>`,
    status: 404,
  });
}

export const SAMPLE_LINK_PAGE: PublicPage = {
  title: "This link is a sample",
  content: html`<p>
    It comes from a test or a preview, so it changes nothing. Readers get their own.
  </p>`,
};
