/** One line of the doctor's report. A `problem` stops or harms mail; a `warning` may be intended. */
export interface Finding {
  verdict: "ok" | "warning" | "problem";
  subject: string;
  /** Whole sentences: what is the case, and then how to fix it. */
  text: string;
}

export function findingsAbout(
  subject: string,
): Record<Finding["verdict"], (text: string) => Finding> {
  return {
    ok: (text) => ({ verdict: "ok", subject, text }),
    warning: (text) => ({ verdict: "warning", subject, text }),
    problem: (text) => ({ verdict: "problem", subject, text }),
  };
}

export function sentenceOf(error: unknown): string {
  const text = (error instanceof Error ? error.message || error.name : String(error)).trim();
  return text.endsWith(".") ? text : `${text}.`;
}

/** For a check that itself failed. */
export function unchecked(subject: string): (error: unknown) => Finding {
  return (error) =>
    findingsAbout(subject).problem(
      `${sentenceOf(error)} Run the doctor again once that is mended.`,
    );
}
