import { Temporal } from "temporal-polyfill";

interface CalendarMonth {
  /** `YYYY-MM-DD`, like every day here. */
  firstDay: string;
  /** From Monday to Sunday, with null for a day of another month. */
  weeks: (string | null)[][];
}

/** The months that hold any of `days`, without the weeks before the first or after the last. */
export function calendarMonths(days: readonly string[]): CalendarMonth[] {
  const sorted = days.toSorted();
  const [first = "", last = ""] = [sorted[0], sorted.at(-1)];
  const firstDays = new Set(
    sorted.map((day) => Temporal.PlainDate.from(day).with({ day: 1 }).toString()),
  );
  return [...firstDays].map((firstDay) => ({
    firstDay,
    weeks: weeksOf(Temporal.PlainDate.from(firstDay)).filter((week) =>
      week.some((day) => day && day >= first && day <= last),
    ),
  }));
}

function weeksOf(firstDay: Temporal.PlainDate): CalendarMonth["weeks"] {
  const blanks = firstDay.dayOfWeek - 1;
  return Array.from({ length: Math.ceil((blanks + firstDay.daysInMonth) / 7) }, (_, week) =>
    Array.from({ length: 7 }, (_, weekday) => {
      const day = week * 7 + weekday - blanks + 1;
      return day >= 1 && day <= firstDay.daysInMonth ? firstDay.with({ day }).toString() : null;
    }),
  );
}
