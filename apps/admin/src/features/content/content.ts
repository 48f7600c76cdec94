export const formats = [
  { value: "MARKDOWN", label: "Markdown" },
  { value: "HTML", label: "HTML" },
  { value: "MJML", label: "MJML" },
  { value: "TEXT", label: "Plain text" },
] as const;

export type Format = (typeof formats)[number]["value"];

/** What an author writes. */
export interface Content {
  subject: string;
  body: string;
  format: Format;
}

/** A follow-up's or a broadcast's content. The API treats an empty string as null. */
export interface ListMail extends Content {
  preheader: string | null;
  layoutId: string | null;
  inlineImages: boolean;
}

/** What an email is written for: a sequence, a broadcast, or a list's confirmation. */
export interface Target {
  /** Missing while a broadcast has no list. */
  listId?: string;
  sequenceId?: string;
  broadcast?: boolean;
  confirmation?: boolean;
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
