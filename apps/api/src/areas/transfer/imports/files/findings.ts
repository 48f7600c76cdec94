export const QUESTION_KINDS = [
  "ENCODING",
  "DATE_ORDER",
  "STATUS_VALUE",
  "COLUMN",
  "FILE_STATUS",
] as const;

/** An ambiguity in the file. Nothing is imported until an option settles it. */
export interface Question {
  kind: (typeof QUESTION_KINDS)[number];
  message: string;
  file?: string;
  column?: string;
  value?: string;
  choices: { value: string; label: string }[];
}

export interface Findings {
  questions: Question[];
  /** What was assumed or left out, in sentences. */
  warnings: string[];
}

/** Text from a file, quoted and shortened for a one-line message. */
export function quoted(text: string): string {
  const plain = text.replace(/\p{Cc}+/gu, " ").trim();
  return `"${plain.length > 80 ? `${[...plain].slice(0, 80).join("")}…` : plain}"`;
}
