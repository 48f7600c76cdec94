import mjml2html from "mjml";
import { THEME } from "./theme.ts";

/** Finished HTML, cut where the footer goes. The author's Liquid runs only in `before`. */
export interface HtmlPage {
  before: string;
  after: string;
}

const SLOT = "[slot]";

const LAYOUT = `
<mjml>
  <mj-head>
    <mj-style>
      .content { overflow-wrap: anywhere; }
      @media only screen and (max-width: 479px) {
        .card, .card > table { border-radius: 0 !important; }
        .margin { display: none !important; }
        .content { padding: 28px 20px 12px !important; }
      }
    </mj-style>
  </mj-head>
  <mj-body width="600px" background-color="${THEME.page}">
    <mj-section css-class="margin" padding="16px 0" />
    <mj-section css-class="card" background-color="${THEME.card}" border-radius="8px" padding="0">
      <mj-column>
        <mj-text css-class="content" padding="40px 40px 24px" color="${THEME.text}"
          font-family="${THEME.font}" font-size="16px" line-height="1.6">${SLOT}</mj-text>
      </mj-column>
    </mj-section>
    <mj-raw>${SLOT}</mj-raw>
    <mj-section padding="12px 0" />
  </mj-body>
</mjml>`;

let compiled: Promise<string[]> | undefined;

/** Sets a balanced fragment in the layout. The fragment itself never passes through MJML. */
export async function setInLayout(fragment: string): Promise<HtmlPage> {
  // With its default fonts, MJML would make every reader's client call Google.
  compiled ??= mjml2html(LAYOUT, { fonts: {}, validationLevel: "strict" }).then(({ html }) =>
    html.replace(/\n\s+/g, "\n").split(SLOT),
  );
  const [top = "", middle = "", after = ""] = await compiled;
  return { before: top + fragment + middle, after };
}

/** Cuts a whole document before its closing tags, or at its very end if it has none. */
export function cutForFooter(html: string): HtmlPage {
  const closing = html.lastIndexOf("</body>");
  const isLast = closing !== -1 && /^<\/body>\s*(<\/html>\s*)?$/.test(html.slice(closing));
  const cut = isLast ? closing : html.length;
  return { before: html.slice(0, cut), after: html.slice(cut) };
}
