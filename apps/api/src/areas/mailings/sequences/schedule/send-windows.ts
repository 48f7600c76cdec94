import { z } from "zod";
import { typedTime } from "../../../../platform/input/typed-values.ts";
import {
  DAY_MS,
  instantOf,
  midnightOf,
  MINUTE_MS,
  wallTimeOf,
  type WallTime,
} from "./wall-clock.ts";

export const WEEKDAYS = [
  "MONDAY",
  "TUESDAY",
  "WEDNESDAY",
  "THURSDAY",
  "FRIDAY",
  "SATURDAY",
  "SUNDAY",
] as const;

export type Weekday = (typeof WEEKDAYS)[number];

/** Includes `from` and excludes `until`. If `until` is not later, it runs past midnight. */
export type SendWindow = { days: Weekday[]; from: string; until: string };

export const sendWindowsInput: z.ZodType<SendWindow[]> = z
  .array(
    z.object({
      days: z
        .array(z.enum(WEEKDAYS))
        .min(1, "Choose at least one day.")
        .transform((days) => WEEKDAYS.filter((day) => days.includes(day))),
      from: typedTime("23:59"),
      until: typedTime("24:00")
        .nullish()
        .transform((until) => until ?? "24:00"),
    }),
  )
  .max(100);

export function weekdayOf(wall: WallTime): Weekday {
  return WEEKDAYS[(new Date(wall).getUTCDay() + 6) % 7] ?? "MONDAY";
}

/** The moment itself if a window is open then, else the next opening. */
export function firstOpenMoment(moment: number, windows: SendWindow[], zone: string): number {
  if (windows.length === 0) return moment;
  // Yesterday's window may still be open; a clock change can even stretch the one from the day before.
  return firstOpenFrom(midnightOf(wallTimeOf(moment, zone)) - 2 * DAY_MS, moment, windows, zone);
}

/** The first moment, not before `notBefore`, in a window that opens on `firstDay` or later. */
export function firstOpenFrom(
  firstDay: WallTime,
  notBefore: number,
  windows: SendWindow[],
  zone: string,
): number {
  let first = Infinity;
  // A weekly window that a clock change empties is open again a week later, so this is ample.
  let lastDay = firstDay + 30 * DAY_MS;

  for (let day = firstDay; day <= lastDay; day += DAY_MS) {
    const weekday = weekdayOf(day);
    for (const { days, from, until } of windows) {
      if (!days.includes(weekday)) continue;
      const opens = Math.max(instantOf(day + sinceMidnight(from), zone), notBefore);
      const closes = instantOf(day + sinceMidnight(until) + (until > from ? 0 : DAY_MS), zone);
      if (opens < closes) first = Math.min(first, opens);
    }
    // One day more, since a gap can push a late opening past the next day's early one.
    if (first < Infinity) lastDay = Math.min(lastDay, day + DAY_MS);
  }
  return first;
}

function sinceMidnight(time: string): number {
  return (Number(time.slice(0, 2)) * 60 + Number(time.slice(3))) * MINUTE_MS;
}
