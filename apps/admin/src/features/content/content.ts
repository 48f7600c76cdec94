export const formats = [
  { value: "MARKDOWN", label: "Markdown" },
  { value: "TEXT", label: "Plain text" },
  { value: "HTML", label: "HTML" },
  { value: "MJML", label: "MJML" },
] as const;

export type Format = (typeof formats)[number]["value"];

/** What an author writes. */
export interface Content {
  subject: string;
  body: string;
  format: Format;
}

export const editorLanguages = {
  MARKDOWN: "markdown",
  TEXT: "text",
  HTML: "html",
  MJML: "html",
} as const;

/** Shown in an empty editor, as a reminder of how the format is written. */
export const examples: Record<Format, string> = {
  MARKDOWN:
    'Hi {{ first_name }},\n\nWrite with **bold**, _italics_ and [links](https://example.com).\n\n[A button](https://example.com "button")',
  TEXT: "Hi {{ first_name }},\n\nThis goes out just as you type it.",
  HTML: "<p>Hi {{ first_name }},</p>",
  MJML: "<mjml>\n  <mj-body>\n    <mj-section>\n      <mj-column>\n        <mj-text>Hi {{ first_name }},</mj-text>\n      </mj-column>\n    </mj-section>\n  </mj-body>\n</mjml>",
};
