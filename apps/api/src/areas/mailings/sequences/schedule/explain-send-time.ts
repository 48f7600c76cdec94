import { countsInCalendarDays, nextSendTime, UNIT_MS, type Timing } from "./next-send-time.ts";
import { weekdayOf } from "./send-windows.ts";
import { midnightOf, wallTimeOf, type WallTime } from "./wall-clock.ts";

export interface Explained {
  previous: Date;
  /** What happened then: "sign-up", "the previous email". */
  previousEvent: string;
  timing: Timing;
  zone: string;
  sendAt: Date;
}

/** Puts into words why `nextSendTime` gave this time. */
export function explainSendTime({
  previous,
  previousEvent,
  timing,
  zone,
  sendAt,
}: Explained): string {
  const planned = nextSendTime(previous, timing, zone);
  const plannedWall = wallTimeOf(planned.getTime(), zone);
  const wait = `${inWords(timing)} after ${previousEvent}`;
  const onTime = `${wait}${windowEffect(previous, timing, zone, plannedWall)}`;
  if (sendAt <= planned) return onTime;

  const outcome =
    timing.sendWindows.length > 0 ? "at the first chance inside a window" : "as soon as it can";
  return `${wait} was ${dayAndTime(plannedWall)}. That has passed, so it goes ${outcome}.`;
}

function windowEffect(previous: Date, timing: Timing, zone: string, planned: WallTime): string {
  const wait = timing.delay * UNIT_MS[timing.delayUnit];
  const hasWindows = timing.sendWindows.length > 0;

  if (!countsInCalendarDays(timing)) {
    const elapsed = wallTimeOf(previous.getTime() + wait, zone);
    if (elapsed === planned) return hasWindows ? ", which is inside a window." : ".";
    return `. ${dayAndTime(elapsed)} is outside the window, so ${dayAndTime(planned)}.`;
  }

  const target = wallTimeOf(previous.getTime(), zone) + wait;
  if (!hasWindows) {
    return target === planned
      ? ", at the same time of day."
      : `. The clocks skip ${time(target)} that day, so ${time(planned)}.`;
  }
  if (midnightOf(target) === midnightOf(planned))
    return `, when the window opens: ${dayAndTime(planned)}.`;
  return timing.sendWindows.some((window) => window.days.includes(weekdayOf(target)))
    ? `. The clocks skip ${day(target)}'s window, so ${dayAndTime(planned)}.`
    : `. ${day(target)} is outside the window, so ${dayAndTime(planned)}.`;
}

function inWords({ delay, delayUnit }: Timing): string {
  if (delay === 0) return "Right";
  const unit = delayUnit.toLowerCase();
  return `${delay} ${delay === 1 ? unit.slice(0, -1) : unit}`;
}

function day(wall: WallTime): string {
  const name = weekdayOf(wall);
  return name.charAt(0) + name.slice(1).toLowerCase();
}

const time = (wall: WallTime): string => new Date(wall).toISOString().slice(11, 16);
const dayAndTime = (wall: WallTime): string => `${day(wall)} ${time(wall)}`;
