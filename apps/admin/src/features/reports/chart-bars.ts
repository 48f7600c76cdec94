import type { ChartBar } from "@/ui/data-display/bar-chart";
import { formatDay } from "@/ui/format";

const MAX_BARS = 90;

/** A bar for each day or, where those would be too thin, for each week. */
export function chartBars<Day extends { day: string }>(
  days: readonly Day[],
  valueOf: (day: Day) => number,
  /** A level, such as a list's size, is read at the end of a week. An amount is added up. */
  kind: "amount" | "level" = "amount",
): ChartBar[] {
  const size = days.length > MAX_BARS ? 7 : 1;
  return days.flatMap(({ day }, index) => {
    if (index % size !== 0) return [];
    const values = days.slice(index, index + size).map(valueOf);
    return {
      label:
        size === 1
          ? formatDay(day, { weekday: "short", day: "numeric", month: "short" })
          : `Week from ${formatDay(day)}`,
      tick: formatDay(day, { day: "numeric", month: "short" }),
      value: values.reduce((sum, value) => (kind === "level" ? value : sum + value)),
    };
  });
}
