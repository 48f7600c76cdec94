export const weekdays = [
  "MONDAY",
  "TUESDAY",
  "WEDNESDAY",
  "THURSDAY",
  "FRIDAY",
  "SATURDAY",
  "SUNDAY",
] as const;

export type Weekday = (typeof weekdays)[number];

export interface SendWindow {
  days: Weekday[];
  from: string;
  until: string;
}

/** Minutes from the start of a day. */
interface Span {
  start: number;
  end: number;
}

export const minutesPerDay = 24 * 60;

export function dayName(day: Weekday): string {
  return day.charAt(0) + day.slice(1).toLowerCase();
}

/** When the windows are open on `day`, including what runs over from the evening before. */
export function openSpans(windows: readonly SendWindow[], day: Weekday): Span[] {
  const yesterday = weekdays.at(weekdays.indexOf(day) - 1);
  return windows.flatMap(({ days, from, until }) => {
    const [start, end] = [toMinutes(from), toMinutes(until)];
    if (Number.isNaN(start + end)) return [];
    const overnight = end <= start;
    const spans = days.includes(day) ? [{ start, end: overnight ? minutesPerDay : end }] : [];
    const spillsOver = overnight && end > 0 && days.some((other) => other === yesterday);
    return spillsOver ? [{ start: 0, end }, ...spans] : spans;
  });
}

function toMinutes(time: string): number {
  const [hours, minutes] = time.split(":");
  return Number(hours) * 60 + Number(minutes);
}
