import { THEME } from "./theme.ts";

interface BuiltInLayout {
  /** Emails store it: never change one. */
  id: string;
  name: string;
  description: string;
  mjml: string;
}

// People copy these to make their own, so they are written to be read.
const head = (font: string, size: number, phoneRules: string[]): string => `<mj-head>
    <mj-attributes>
      <mj-section padding="0" />
      <mj-text color="${THEME.text}" font-size="${size}px" line-height="1.6"
        font-family="${font}" />
    </mj-attributes>
    <mj-style>
      .content { overflow-wrap: anywhere; }
      .content > div > :first-child { margin-top: 0 !important; }
      @media only screen and (max-width: 479px) {
        ${phoneRules.join("\n        ")}
      }
    </mj-style>
  </mj-head>`;

const LOGO = `<img src="{{ brand.logo_url }}" alt="{{ list.name }}" width="{{ brand.logo_width }}"
            style="border:0;vertical-align:middle;" />`;

const NO_MARGIN = ".margin { display: none !important; }";

export const DEFAULT_LAYOUT: BuiltInLayout = {
  id: "card",
  name: "Card",
  description: "A white card on a soft background, with a line of your colour along the top.",
  mjml: `<mjml>
  ${head(THEME.font, 16, [
    NO_MARGIN,
    ".logo { padding: 24px 20px 0 !important; }",
    ".content { padding: 28px 20px 12px !important; }",
  ])}
  <mj-body width="600px" background-color="${THEME.page}">
    <mj-section css-class="margin" padding="16px 0" />
    <mj-section background-color="${THEME.card}" border-top="4px solid {{ brand.color }}">
      <mj-column>
        {% if brand.logo_url %}
        <mj-text css-class="logo" padding="36px 40px 0">
          ${LOGO}
        </mj-text>
        {% endif %}
        <mj-text css-class="content" padding="36px 40px 24px">{{ content }}</mj-text>
      </mj-column>
    </mj-section>
  </mj-body>
</mjml>
`,
};

const LETTER: BuiltInLayout = {
  id: "letter",
  name: "Letter",
  description: "Serif type on a white page, like a personal letter. Good for long reads.",
  mjml: `<mjml>
  ${head("Georgia, 'Times New Roman', serif", 18, [NO_MARGIN])}
  <mj-body width="560px" background-color="${THEME.card}">
    <mj-section css-class="margin" padding="10px 0" />
    <mj-section>
      <mj-column>
        {% if brand.logo_url %}
        <mj-text padding="24px 20px 4px">
          ${LOGO}
        </mj-text>
        {% endif %}
        <mj-text css-class="content" padding="24px 20px 16px">{{ content }}</mj-text>
        <mj-divider padding="0 20px" border-width="1px" border-color="${THEME.rule}" />
      </mj-column>
    </mj-section>
  </mj-body>
</mjml>
`,
};

const BANNER: BuiltInLayout = {
  id: "banner",
  name: "Banner",
  description: "The list's name on a band of your colour. Good for a regular newsletter.",
  mjml: `<mjml>
  ${head(THEME.font, 16, [
    NO_MARGIN,
    ".banner { padding: 28px 20px !important; }",
    ".content { padding: 28px 20px 12px !important; }",
  ])}
  <mj-body width="600px" background-color="${THEME.page}">
    <mj-section css-class="margin" padding="16px 0" />
    {% if brand.logo_url %}
    <mj-section background-color="${THEME.card}">
      <mj-column>
        <mj-text align="center" padding="20px">
          ${LOGO}
        </mj-text>
      </mj-column>
    </mj-section>
    {% endif %}
    <mj-section background-color="{{ brand.color }}">
      <mj-column>
        <mj-text css-class="banner" align="center" padding="40px" color="{{ brand.text_on_color }}"
          font-size="30px" font-weight="700" line-height="1.2">{{ list.name }}</mj-text>
      </mj-column>
    </mj-section>
    <mj-section background-color="${THEME.card}">
      <mj-column>
        <mj-text css-class="content" padding="36px 40px 24px">{{ content }}</mj-text>
      </mj-column>
    </mj-section>
  </mj-body>
</mjml>
`,
};

export const BUILT_IN_LAYOUTS: readonly BuiltInLayout[] = [DEFAULT_LAYOUT, LETTER, BANNER];
