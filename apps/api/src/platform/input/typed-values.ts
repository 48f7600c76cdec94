import { z } from "zod";
import { momentOf, orderShownBy, readDate, type WrittenDate } from "./dates.ts";
import { readNumber } from "./numbers.ts";
import { plainText } from "./words.ts";
import { yesOrNo } from "./yes-or-no.ts";

// One value has no column to settle what it leaves open, so these refuse what an import would ask about.

type Refuse = (reason?: string) => never;

/** `read` refuses with `expected`, unless it knows the cause better. */
function typed<T>(expected: string, read: (text: string, refuse: Refuse) => T): z.ZodType<T> {
  return z.string(expected).transform((text, context) =>
    read(plainText(text), (reason = expected) => {
      context.addIssue(reason);
      return z.NEVER;
    }),
  );
}

export const typedNumber = typed("Enter a number, such as 12 or 3.5.", (text, refuse) => {
  // A lone point is a decimal point, as in JSON, even in 1.234.
  if (/^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text))
    return Number.isFinite(Number(text)) ? Number(text) : refuse();
  const [withPoint, withComma] = [readNumber(text, "."), readNumber(text, ",")];
  if (withPoint === null) return refuse();
  return withPoint === withComma
    ? withPoint
    : refuse(`That could be ${withPoint} or ${withComma}. Enter the one that you mean.`);
});

export const typedYesOrNo = typed("Enter yes or no.", (text, refuse) => yesOrNo(text) ?? refuse());

const isoOf = ({ wall }: WrittenDate): string => new Date(wall).toISOString();

/** Or else the cause, if there is more to say than that it is no date. */
function dateIn(written: string): WrittenDate | string | undefined {
  const text = written.replace(/(?<= \d\d?)(?= ?[ap]\.?m\b)/i, ":00");
  const order = orderShownBy(text);
  if (order !== "EITHER") return readDate(text, order) ?? undefined;
  const [one, other] = [readDate(text, "DAY_FIRST"), readDate(text, "MONTH_FIRST")];
  if (!one || !other) return undefined;
  const inWords = ({ wall }: WrittenDate): string =>
    new Date(wall).toLocaleDateString("en-GB", { dateStyle: "long", timeZone: "UTC" });
  return `That could be ${inWords(one)} or ${inWords(other)}. Write the month as a word, or the year first.`;
}

const isoDay = z.iso.date();

/** `YYYY-MM-DD`. Of a timestamp it is the day as written, whatever its zone. */
export const typedDay = typed("Enter a date, such as 2027-01-31.", (text, refuse) => {
  if (isoDay.safeParse(text).success) return text;
  const date = dateIn(text);
  return typeof date === "object" ? isoOf(date).slice(0, 10) : refuse(date);
});

/** `YYYY-MM-DDTHH:MM`, on anyone's wall. */
export const typedLocalTime = typed(
  "Enter a date and a time with no zone, such as 2027-01-31T09:00.",
  (text, refuse) => {
    const date = dateIn(text);
    if (typeof date !== "object") return refuse(date);
    const isToTheMinute = /:|\d ?[ap]\.?m\b/i.test(text) && date.wall % 60_000 === 0;
    return isToTheMinute && date.offset === null ? isoOf(date).slice(0, 16) : refuse();
  },
);

export const typedMoment = typed(
  "Enter a date and a time with Z or an offset, such as 2027-01-31T09:00+01:00.",
  (text, refuse) => {
    const date = dateIn(text);
    if (typeof date !== "object") return refuse(date);
    // Not a name such as EST, which people write in summer too.
    const hasOffset = date.offset !== null && /(?:\d|z|utc|gmt|\])$/i.test(text);
    return hasOffset ? new Date(momentOf(date)) : refuse();
  },
);

const TIME_OF_DAY = /^(\d\d?)(?:[:.h]?([0-5]\d)(?::00)?)? ?(?:([ap])\.? ?m\.?|(h|uhr))?$/;

/** `HH:MM`, up to `latest`. */
export function typedTime(latest: "23:59" | "24:00"): z.ZodType<string> {
  return typed(`Enter a time from 00:00 to ${latest}, such as 09:00.`, (text, refuse) => {
    const written = text
      .toLowerCase()
      .replace(/^noon$/, "12pm")
      .replace(/^midnight$/, "12am");
    const [, hours, minutes, half, unit] = TIME_OF_DAY.exec(written) ?? [];
    const isOnDial = Number(hours) >= 1 && Number(hours) <= 12;
    if (!hours || (half && !isOnDial)) return refuse();
    // "From 9 until 5" does not end at dawn.
    if (isOnDial && !hours.startsWith("0") && !(minutes ?? half ?? unit))
      return refuse(`That could be ${hours}am or ${hours}pm. Enter the one that you mean.`);
    const hour = half ? (Number(hours) % 12) + (half === "p" ? 12 : 0) : Number(hours);
    const time = `${String(hour).padStart(2, "0")}:${minutes ?? "00"}`;
    return time <= latest ? time : refuse();
  });
}

/** `#rrggbb`. */
export const typedColor = typed("Enter a colour such as #0f6b63.", (text, refuse) => {
  const hex = /^#?((?:[\da-f]{3}){1,2})$/i.exec(text)?.[1]?.toLowerCase();
  if (hex) return `#${hex.length === 3 ? hex.replace(/./g, "$&$&") : hex}`;
  const levels = /^rgb\( ?(\d+)[, ]+(\d+)[, ]+(\d+) ?\)$/i.exec(text)?.slice(1).map(Number);
  return levels?.every((level) => level < 256)
    ? `#${Buffer.from(levels).toString("hex")}`
    : refuse();
});
