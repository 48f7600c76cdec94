import { formatNumber } from "../format";

/** Digits, perhaps grouped in threes as the admin itself writes them, or with spaces. */
const wholeNumber = /^(\d*|\d{1,3}([, '’]\d{3})+)$/;

/** Anything larger might not fit GraphQL's Int, whose error names no field. */
const maxValue = 1_000_000_000;

export function wholeNumberProblem(typed: string): string | undefined {
  if (!wholeNumber.test(typed.normalize("NFKC").trim())) return "Enter a whole number.";
  return (readWholeNumber(typed) ?? 0) > maxValue
    ? `Enter ${formatNumber(maxValue)} or less.`
    : undefined;
}

/** For text that passed `wholeNumberProblem`. Null if it is blank. */
export function readWholeNumber(typed: string): number | null {
  return typed.trim() === "" ? null : Number(typed.normalize("NFKC").replace(/[, '’]/g, ""));
}
