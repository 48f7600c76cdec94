import fc from "fast-check";
import { expect, test } from "vitest";
import { emailAddress, timeZone, webAddress } from "./parse-input.ts";
import {
  typedColor,
  typedDay,
  typedLocalTime,
  typedMoment,
  typedNumber,
  typedTime,
  typedYesOrNo,
} from "./typed-values.ts";

const READERS = {
  address: emailAddress,
  number: typedNumber,
  day: typedDay,
  local: typedLocalTime,
  moment: typedMoment,
  time: typedTime("23:59"),
  answer: typedYesOrNo,
  zone: timeZone,
  colour: typedColor,
  web: webAddress,
};
const SEEDED = { seed: 1, numRuns: 200 };

test.each([
  [
    "address",
    "jo@example.com",
    [
      "\u200bjo@example.com",
      "MAILTO:jo@example.com?subject=Hi",
      "mailto:jo%40example.com",
      "ｊｏ＠example。com",
      "Jo <jo@example.com>",
    ],
  ],
  ["number", 12.5, ["12,5", "+12.50", "１２．５", "1.25e1"]],
  ["number", 1234.5, ["1 234,5", "1,234.5", "1.234,5", "1'234.5"]],
  ["number", 1.234, ["1.234"]],
  [
    "day",
    "2027-06-01",
    ["2027-6-1", "1 June 2027", "June 1st, 2027", "1.6.2027", "2027-06-01T23:30:00-05:00"],
  ],
  ["day", "1990-04-23", ["23.04.1990", "23/04/1990", "4/23/1990"]],
  ["day", "0900-01-01", ["0900-01-01"]],
  ["local", "2027-06-01T09:00", ["2027-06-01T09:00", "2027-6-1 9:00:00", "1 June 2027 at 9am"]],
  ["moment", new Date("2027-06-01T07:00Z"), ["2027-06-01T09:00+02:00", "1 June 2027 7am UTC"]],
  ["time", "09:00", ["9:00", "9am", "9 A.M.", "0900", "9h", "09:00:00", "9.00 Uhr"]],
  ["time", "00:00", ["12am", "midnight", "0:00"]],
  ["answer", true, ["ja", "✓", "true", "1", "yes", "on", "y", "ENABLED"]],
  ["answer", false, ["nein", "false", "0", "no", "off", "n", "disabled"]],
  ["zone", "America/New_York", ["EST", "edt", "america/new york"]],
  ["zone", "Etc/GMT+5", ["Etc/GMT+5"]],
  ["colour", "#ff5500", ["#f50", "F50", " #FF5500 ", "rgb(255, 85, 0)"]],
  [
    "web",
    "https://example.com/thanks",
    ["example.com/thanks", "//example.com/thanks", "\u200bhttps://example.com/thanks"],
  ],
])("a typed %s is understood as %j", (kind, value, spellings) => {
  for (const text of spellings) expect(READERS[kind].safeParse(text).data, text).toEqual(value);
});

test.each([
  ["number", /1234 or 1\.234/, ["1,234"]],
  ["number", /Enter a number/, ["1,2,3", "10²", "1e999", "0x10"]],
  ["day", /4 May 1990 or 5 April 1990/, ["04/05/1990"]],
  ["day", /Enter a date/, ["2027-02-30", "31/31/1990", "soon"]],
  ["local", /no zone/, ["2027-06-01", "2027-06-01T09:00Z"]],
  ["moment", /offset/, ["2027-06-01T09:00", "1 July 2027 9:00 EST"]],
  ["time", /5am or 5pm/, ["5"]],
  ["time", /00:00 to 23:59/, ["24:00", "13pm", "9:60", "9:00:30"]],
  ["zone", /Chicago or Asia\/Shanghai/, ["CST"]],
  ["zone", /summer time/, ["+02:00", "UTC+2"]],
  ["colour", /colour/, ["#ff55", "rgb(256,0,0)"]],
  [
    "address",
    /./,
    [
      "al@example.com, Jo <jo@example.com>",
      "mailto:al@example.com,jo@example.com",
      "jö@example.com",
    ],
  ],
  [
    "web",
    /web address/,
    ["javascript:alert(1)", "/thanks", "thanks.html", "jo@example.com", "ftp://example.com"],
  ],
])("an unclear %s is refused with %s", (kind, cause, spellings) => {
  for (const text of spellings)
    expect(READERS[kind].safeParse(text).error?.issues[0].message, text).toMatch(cause);
});

test("whatever is typed, a reader refuses it or gives a value that it reads the same again", () => {
  const pieces = fc.constantFrom(
    ..."0 1 9 12 31 2027 . , : / - # @ e am T Z com f50 est ５ \u200b".split(" "),
    " ",
  );
  const texts = fc.oneof(fc.string({ unit: pieces, maxLength: 7 }), fc.string({ unit: "binary" }));
  const isStable = fc.property(texts, (text) => {
    for (const reader of Object.values(READERS)) {
      const { success, data } = reader.safeParse(text);
      if (success)
        expect(
          reader.parse(data.toISOString?.() ?? (Object.is(data, -0) ? "-0" : String(data))),
        ).toEqual(data);
    }
  });
  fc.assert(isStable, { ...SEEDED, numRuns: 1000 });
});

test("a number is understood as JSON writes it, and as any of these countries does", () => {
  const number = fc.double({ noNaN: true, noDefaultInfinity: true });
  fc.assert(
    fc.property(number, (value) => typedNumber.parse(String(value)) === value),
    SEEDED,
  );
  const locale = fc.constantFrom("en", "de", "fr", "de-CH", "sv");
  const isUnderstood = fc.property(fc.integer(), locale, (cents, name) => {
    const text = (cents / 100).toLocaleString(name, { minimumFractionDigits: 2 });
    expect(typedNumber.parse(text)).toBe(cents / 100);
  });
  fc.assert(isUnderstood, SEEDED);
});

const dates = fc.date({
  min: new Date("1900-01-01"),
  max: new Date("2099-12-31"),
  noInvalidDate: true,
});

test("a date is never taken for another, and is refused only if it could be two", () => {
  const locale = fc.constantFrom("en-US", "en-GB", "de", "fr", "sv");
  const isRight = fc.property(
    dates,
    locale,
    fc.constantFrom("numeric", "long"),
    (date, name, month) => {
      const text = date.toLocaleDateString(name, {
        year: "numeric",
        month,
        day: "numeric",
        timeZone: "UTC",
      });
      const { data, error } = typedDay.safeParse(text);
      if (error) expect(error.issues[0].message, text).toMatch(/^That could be/);
      else expect(data).toBe(date.toISOString().slice(0, 10));
    },
  );
  fc.assert(isRight, SEEDED);
});

test("a time means the same on a 12-hour and a 24-hour clock", () => {
  const isRight = fc.property(dates, fc.constantFrom("en-US", "en-GB", "fi"), (date, name) => {
    const text = date.toLocaleTimeString(name, { timeStyle: "short", timeZone: "UTC" });
    expect(READERS.time.parse(text)).toBe(date.toISOString().slice(11, 16));
  });
  fc.assert(isRight, SEEDED);
});

test("every zone that a browser can name keeps its meaning", () => {
  for (const zone of Intl.supportedValuesOf("timeZone")) expect(timeZone.parse(zone)).toBe(zone);
});
