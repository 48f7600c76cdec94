/**
 * The admin is written in English, so its numbers and dates are too, whatever the browser's
 * language.
 */
const locale = "en-GB";

export function formatNumber(value: number): string {
  return value.toLocaleString(locale);
}

/** "950", "12k", where there is no room for more. */
export function formatCompact(value: number): string {
  return value.toLocaleString(locale, { notation: "compact" });
}

/** "42.5%" for 0.425, and a dash where there is no rate. */
export function formatPercent(share: number | null): string {
  return share?.toLocaleString(locale, { style: "percent", maximumFractionDigits: 1 }) ?? "–";
}

/** "1 day", "1,200 subscribers". */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(count)} ${count === 1 ? singular : plural}`;
}

/** "1 person", "1,200 people". */
export function countOfPeople(count: number): string {
  return countOf(count, "person", "people");
}

/** "a, b and c". */
export function joinWords(words: readonly string[], type: "and" | "or" = "and"): string {
  const options = { type: type === "and" ? "conjunction" : "disjunction" } as const;
  return new Intl.ListFormat(locale, options).format(words);
}

/** "5 Jan 2026". */
export function formatDate(instant: string): string {
  return new Date(instant).toLocaleDateString(locale, { dateStyle: "medium" });
}

/** The same for `YYYY-MM-DD`, a day on the calendar that no zone may shift. */
export function formatDay(
  day: string,
  parts: Intl.DateTimeFormatOptions = { dateStyle: "medium" },
): string {
  return new Date(day).toLocaleDateString(locale, { ...parts, timeZone: "UTC" });
}

/** "Mon 5 Jan, 09:00", in the browser's zone unless another is given. */
export function formatDateTime(instant: string, timeZone?: string): string {
  const date = new Date(instant);
  return date.toLocaleString(locale, {
    timeZone,
    weekday: "short",
    day: "numeric",
    month: "short",
    year: date.getFullYear() === new Date().getFullYear() ? undefined : "numeric",
    hour: "2-digit",
    minute: "2-digit",
  });
}
