import { Temporal } from "temporal-polyfill";
import { fold } from "./words.ts";

export const DATE_ORDERS = ["DAY_FIRST", "MONTH_FIRST"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export interface WrittenDate {
  /** The time on the wall, in milliseconds as if it were UTC. */
  wall: number;
  /** Minutes ahead of UTC, if the text says. */
  offset: number | null;
}

const TIME =
  /(?:T|,? +(?:at |um |à )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:([ap])\.? ?m\.?)? ?(.*)$/i;
const YEAR_FIRST = /^(\d{4})(?:[-/.年] ?(\d\d?)[-/.月] ?(\d\d?)[.日]?|(\d\d)(\d\d))$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const NAMED_MONTH =
  /^(?:\p{L}+\.?,? )??(?:(\d\d?)(?:st|nd|rd|th|er|\.)?[ -/]?(?:de |of )?(\p{L}{3,})\.?|(\p{L}{3,})\.?[ -](\d\d?)(?:st|nd|rd|th)?),?[ -/]?(?:de )?(\d{4}|\d\d)$/u;
const ZONE_HOURS: Partial<Record<string, number>> = {
  ...{ z: 0, utc: 0, gmt: 0, bst: 1, cet: 1, cest: 2, eet: 2, eest: 3, jst: 9, aest: 10, aedt: 11 },
  ...{ est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7 },
};
const LAST_YEAR_OF_THIS_CENTURY = 49;
const MAX_DATE_LENGTH = 70;

let months: Map<string, number> | undefined;

function monthNamed(name: string): number {
  months ??= new Map([
    ["sept", 9],
    ...["sv", "pl", "nl", "pt", "it", "es", "fr", "de", "en"].flatMap((language) =>
      (["long", "short"] as const).flatMap((month) => {
        const format = new Intl.DateTimeFormat(language, { month, timeZone: "UTC" });
        return Array.from({ length: 12 }, (_, index): [string, number] => [
          fold(format.format(Date.UTC(2001, index))),
          index + 1,
        ]);
      }),
    ),
  ]);
  return months.get(fold(name)) ?? NaN;
}

/** Null if the text is no date, or is one that needs an `order` and has none. */
export function readDate(written: string, order: DateOrder | null): WrittenDate | null {
  if (written.length > MAX_DATE_LENGTH || !/\d\d/.test(written)) return null;
  const text = written.replace(/\s+/g, " ");
  const time = TIME.exec(text);
  const day = readDay(time ? text.slice(0, time.index) : text, order);
  if (day === null || !time) return day === null ? null : { wall: day, offset: null };

  const [, hours, minutes, seconds = "0", fraction = "", half, zone = ""] = time;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const offset = zone ? readOffset(zone) : null;
  const isValid = Number(hours) < (half ? 13 : 24) && Number(minutes) < 60 && Number(seconds) < 60;
  if (!isValid || offset === undefined) return null;
  const sinceMidnight = ((hour * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
  return { wall: day + sinceMidnight + Number(fraction.slice(0, 3).padEnd(3, "0")), offset };
}

function readDay(text: string, order: DateOrder | null): number | null {
  let match = YEAR_FIRST.exec(text);
  if (match) return dayOf(match[1], Number(match[2] ?? match[4]), Number(match[3] ?? match[5]));
  match = YEAR_LAST.exec(text);
  if (match) {
    const [first, second] = [Number(match[1]), Number(match[3])];
    const settled = order ?? (first === second ? "DAY_FIRST" : null);
    if (!settled) return null;
    return settled === "DAY_FIRST"
      ? dayOf(match[4], second, first)
      : dayOf(match[4], first, second);
  }
  match = NAMED_MONTH.exec(text);
  return (
    match && dayOf(match[5], monthNamed(match[2] ?? match[3] ?? ""), Number(match[1] ?? match[4]))
  );
}

function dayOf(digits = "", month: number, day: number): number | null {
  const century = Number(digits) <= LAST_YEAR_OF_THIS_CENTURY ? 2000 : 1900;
  const year = Number(digits) + (digits.length === 2 ? century : 0);
  const date = new Date(Date.UTC(year, month - 1, day));
  return year >= 1000 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day
    ? date.getTime()
    : null;
}

function readOffset(zone: string): number | undefined {
  // Go writes the zone's name, or the offset again, after the offset.
  const match = /^(?:UTC|GMT)?([+-])([01]?\d)(?::?([0-5]\d))?(?:$|[ [])/i.exec(zone);
  if (match) return (match[1] === "-" ? -1 : 1) * (Number(match[2]) * 60 + Number(match[3] ?? 0));
  const hours = ZONE_HOURS[zone.toLowerCase()];
  return typeof hours === "number" ? hours * 60 : undefined;
}

/** Whether it is a date in either order. Bare digits could be anything. */
export function looksLikeDate(text: string): boolean {
  return /\D/.test(text) && Boolean(readDate(text, "DAY_FIRST") ?? readDate(text, "MONTH_FIRST"));
}

/** What a date shows of the order of day and month; null if it does not depend on one. */
export function orderShownBy(text: string): DateOrder | "EITHER" | null {
  const [, first, mark, second] = /^(\d\d?)([-/.]) ?(\d\d?)\2/.exec(text) ?? [];
  if (!first || Number(first) === Number(second)) return null;
  if (Number(second) > 12) return "MONTH_FIRST";
  // Every country that writes dots puts the day first.
  return Number(first) > 12 || mark === "." ? "DAY_FIRST" : "EITHER";
}

/** Bare numbers, in a column known to hold dates: Unix time, or a spreadsheet's count of days. */
export function readNumericDate(text: string): WrittenDate | null {
  if (/^1\d{9}(\d{3})?$/.test(text)) return { wall: Number(text.padEnd(13, "0")), offset: 0 };
  if (!/^[2-6]\d{4}([.,]\d+)?$/.test(text)) return null;
  const days = Number(text.replace(",", ".")) - 25_569;
  return { wall: Math.round(days * 86_400) * 1000, offset: null };
}

/** The moment as ISO text, without milliseconds when they are zero. */
export function momentOf({ wall, offset }: WrittenDate, timeZone?: string | null): string {
  const time =
    offset === null && timeZone
      ? Temporal.PlainDateTime.from(new Date(wall).toISOString().slice(0, -1)).toZonedDateTime(
          timeZone,
        ).epochMilliseconds
      : wall - (offset ?? 0) * 60_000;
  return new Date(time).toISOString().replace(".000Z", "Z");
}
