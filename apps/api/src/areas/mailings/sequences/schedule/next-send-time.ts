import type { DelayUnit } from "@dripline/db";
import { firstOpenFrom, firstOpenMoment, type SendWindow } from "./send-windows.ts";
import { DAY_MS, instantOf, midnightOf, MINUTE_MS, wallTimeOf } from "./wall-clock.ts";

export interface Timing {
  delay: number;
  delayUnit: DelayUnit;
  sendWindows: SendWindow[];
}

export const UNIT_MS: Record<DelayUnit, number> = {
  MINUTES: MINUTE_MS,
  HOURS: 60 * MINUTE_MS,
  DAYS: DAY_MS,
};

export function countsInCalendarDays({ delay, delayUnit }: Timing): boolean {
  return delayUnit === "DAYS" && delay > 0;
}

/**
 * When a follow-up goes out: the one rule behind the scheduler and every preview. `previous` is
 * when the last one was sent. Given `now`, a time already past becomes now or the next opening.
 */
export function nextSendTime(previous: Date, timing: Timing, zone: string, now?: Date): Date {
  const onTime = plannedTime(previous.getTime(), timing, zone);
  const isLate = now !== undefined && onTime < now.getTime();
  return new Date(isLate ? firstOpenMoment(now.getTime(), timing.sendWindows, zone) : onTime);
}

function plannedTime(previous: number, timing: Timing, zone: string): number {
  const { delay, delayUnit, sendWindows } = timing;
  const wait = delay * UNIT_MS[delayUnit];
  if (!countsInCalendarDays(timing)) return firstOpenMoment(previous + wait, sendWindows, zone);

  // Counting dates, not hours, is what keeps a daily course from drifting or slipping a day.
  const sameClockTime = wallTimeOf(previous, zone) + wait;
  return sendWindows.length === 0
    ? instantOf(sameClockTime, zone)
    : firstOpenFrom(midnightOf(sameClockTime), previous, sendWindows, zone);
}
