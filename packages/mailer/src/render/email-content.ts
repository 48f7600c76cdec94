export type ContentFormat = "MARKDOWN" | "HTML" | "TEXT" | "MJML";

/** An email as its author wrote it. */
export interface EmailContent {
  subject: string;
  /**
   * The preview text that a mail client shows after the subject. Plain-text mail cannot have one.
   */
  preheader?: string | null;
  body: string;
  format: ContentFormat;
}

export interface TemplateProblem {
  field: "subject" | "preheader" | "body" | "layout";
  message: string;
  /** The author's line, counted from 1. */
  line: number | null;
}

export interface EmailWarning extends TemplateProblem {
  kind: "UNKNOWN_VARIABLE" | "EMPTY_LINK" | "MALFORMED_LINK" | "MISSING_ALT_TEXT" | "TOO_LARGE";
}

/** Thrown while compiling or rendering. Callers of the package get it as a `TemplateProblem`. */
export class TemplateError extends Error {
  readonly line: number | null;

  constructor(message: string, line: number | null) {
    super(message);
    this.line = line;
  }
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split("\n").length;
}
