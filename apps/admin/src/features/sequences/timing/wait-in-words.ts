import { countOf, joinWords } from "@/ui/format";
import { dayName, weekdays, type SendWindow, type Weekday } from "./send-window";

export interface Wait {
  delay: number;
  delayUnit: "MINUTES" | "HOURS" | "DAYS";
  sendWindows: readonly SendWindow[];
}

const unitNames = { MINUTES: "minute", HOURS: "hour", DAYS: "day" };

/** What a wait counts from. */
export type WaitOrigin = "sign-up" | "the start" | "the previous email";

/** Drafts are not sent, so a wait that has only drafts before it counts from the start. */
export function waitOriginOf(
  trigger: string,
  earlier: readonly { published: boolean }[],
): WaitOrigin {
  if (earlier.some(({ published }) => published)) return "the previous email";
  return trigger === "JOIN" ? "sign-up" : "the start";
}

/** "2 days later, weekdays from 09:00". */
export function waitInWords({ delay, delayUnit, sendWindows }: Wait, previous: WaitOrigin): string {
  const windows = windowsInWords(sendWindows);
  if (delay === 0) {
    return windows ? `Next chance after ${previous}, ${windows}` : `Right after ${previous}`;
  }
  const since = previous === "the previous email" ? "later" : `after ${previous}`;
  const wait = `${countOf(delay, unitNames[delayUnit])} ${since}`;
  return windows ? `${wait}, ${windows}` : wait;
}

/** Leaves out a window that is still being filled in. */
export function windowsInWords(windows: readonly SendWindow[]): string {
  return windows
    .filter(({ days, from, until }) => days.length > 0 && from && until)
    .map((window) => `${daysInWords(window.days)}${hoursInWords(window)}`)
    .join(", or ");
}

function daysInWords(days: readonly Weekday[]): string {
  const chosen = weekdays.filter((day) => days.includes(day));
  const names = chosen.map(dayName);
  const week = weekdays.map((day) => (days.includes(day) ? "x" : "-")).join("");
  if (week === "xxxxxxx") return "any day";
  if (week === "xxxxx--") return "weekdays";
  if (week === "-----xx") return "weekends";
  if (/^-*x{3,}-*$/.test(week)) return [names[0], names.at(-1)].join(" to ");
  return joinWords(names.map((name) => `${name}s`));
}

function hoursInWords({ from, until }: SendWindow): string {
  if (until === "24:00" || until === "00:00") return from === "00:00" ? "" : ` from ${from}`;
  if (until <= from) return ` from ${from} to ${until} the next day`;
  return ` from ${from} to ${until}`;
}
