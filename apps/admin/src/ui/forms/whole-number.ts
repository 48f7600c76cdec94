import { formatNumber } from "../wording";

/** Digits, perhaps grouped in threes as the admin itself writes them. */
const wholeNumber = /^(\d*|\d{1,3}(,\d{3})+)$/;

/** Anything larger might not fit GraphQL's Int, whose refusal names no field. */
const largest = 1_000_000_000;

export function wholeNumberProblem(typed: string): string | undefined {
  if (!wholeNumber.test(typed.trim())) return "Enter a whole number.";
  return (readWholeNumber(typed) ?? 0) > largest
    ? `Enter ${formatNumber(largest)} or less.`
    : undefined;
}

/** For text that has no problem. Null if it is blank. */
export function readWholeNumber(typed: string): number | null {
  return typed.trim() === "" ? null : Number(typed.replaceAll(",", ""));
}
