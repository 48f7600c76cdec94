import fc from "fast-check";
import { Temporal } from "temporal-polyfill";
import { expect, test } from "vitest";
import { explainSendTime } from "./explain-send-time.ts";
import cases from "./fixtures/send-times.json";
import { nextSendTime } from "./next-send-time.ts";
import { previewSchedule } from "./preview-schedule.ts";
import { sendWindowsInput, WEEKDAYS } from "./send-windows.ts";

test.each(cases)("$name", ({ followUps, startAt, timeZone, sendAt }) => {
  const steps = followUps.map((each) => ({
    ...each,
    sendWindows: sendWindowsInput.parse(each.sendWindows),
  }));
  const planned = previewSchedule(steps, new Date(startAt), timeZone);
  expect(planned.map((each) => each.sendAt)).toEqual(sendAt.map((moment) => new Date(moment)));
});

// Each starts a few days before its zone changes the clocks: by an hour, by half of one, at midnight.
const PLACES = [
  ["UTC", "2027-06-01"],
  ["Asia/Kathmandu", "2027-06-01"],
  ["America/New_York", "2027-03-10"],
  ["America/New_York", "2027-11-03"],
  ["Europe/Berlin", "2027-03-24"],
  ["Australia/Lord_Howe", "2027-09-29"],
  ["Australia/Lord_Howe", "2027-03-31"],
  ["America/Santiago", "2027-09-01"],
  ["America/Nuuk", "2027-03-24"],
  ["Pacific/Apia", "2011-12-26"],
];

const clockTime = fc
  .tuple(fc.constantFrom(0, 1, 2, 3, 9, 17, 23), fc.constantFrom(0, 15, 30))
  .map((parts) => parts.map((part) => String(part).padStart(2, "0")).join(":"));

const situations = fc
  .record({
    place: fc.constantFrom(...PLACES),
    seconds: fc.integer({ min: 0, max: 5 * 86_400 }),
    delay: fc.oneof(fc.nat(3), fc.nat(90)),
    delayUnit: fc.constantFrom("MINUTES", "HOURS", "DAYS"),
    sendWindows: fc.array(
      fc.record({
        days: fc.subarray([...WEEKDAYS], { minLength: 1 }),
        from: clockTime,
        until: fc.oneof(clockTime, fc.constant("24:00")),
      }),
      { maxLength: 3 },
    ),
  })
  .map(({ place: [zone, date], seconds, ...timing }) => ({
    zone,
    timing,
    previous: new Date(Date.parse(date) + seconds * 1000),
  }));

function check(property) {
  fc.assert(fc.property(situations, fc.nat(20 * 86_400_000), property), {
    seed: 20270104,
    numRuns: 400,
  });
}

const localOf = (moment, zone) =>
  Temporal.Instant.fromEpochMilliseconds(+moment).toZonedDateTimeISO(zone);

/** The rule written out again the slow way: every opening in the weeks around a moment. */
function openingsAround(moment, { sendWindows }, zone) {
  const at = (date, time) => date.toPlainDateTime(time).toZonedDateTime(zone).epochMilliseconds;
  return Array.from({ length: 20 }, (_, index) =>
    localOf(moment, zone)
      .toPlainDate()
      .add({ days: index - 3 }),
  )
    .flatMap((date) =>
      sendWindows
        .filter(({ days }) => days.includes(WEEKDAYS[date.dayOfWeek - 1]))
        .map(({ from, until }) => ({
          date,
          opens: at(date, from),
          closes:
            until > from && until !== "24:00"
              ? at(date, until)
              : at(date.add({ days: 1 }), until.replace("24:", "00:")),
        })),
    )
    .filter(({ opens, closes }) => opens < closes);
}

function earliestAllowed({ previous, timing: { delay, delayUnit }, zone }) {
  if (delayUnit !== "DAYS" || delay === 0)
    return { moment: +previous + delay * (delayUnit === "HOURS" ? 3_600_000 : 60_000) };
  const later = localOf(previous, zone).toPlainDateTime().add({ days: delay });
  return { moment: later.toZonedDateTime(zone).epochMilliseconds, date: later.toPlainDate() };
}

test("a follow-up is never early", () =>
  check((situation) => {
    const { previous, timing, zone } = situation;
    const sendAt = nextSendTime(previous, timing, zone);
    const { moment, date } = earliestAllowed(situation);
    expect(+sendAt).toBeGreaterThanOrEqual(+previous);
    if (timing.sendWindows.length === 0) expect(+sendAt).toBe(moment);
    else if (date)
      expect(Temporal.PlainDate.compare(localOf(sendAt, zone), date)).toBeGreaterThanOrEqual(0);
    else expect(+sendAt).toBeGreaterThanOrEqual(moment);
  }));

test("a follow-up always goes inside a window, however late", () =>
  check(({ previous, timing, zone }, lateness) => {
    fc.pre(timing.sendWindows.length > 0);
    const sendAt = nextSendTime(previous, timing, zone, new Date(+previous + lateness));
    expect(+sendAt).toBeGreaterThanOrEqual(+previous + lateness);
    expect(
      openingsAround(sendAt, timing, zone).some(
        ({ opens, closes }) => opens <= +sendAt && +sendAt < closes,
      ),
    ).toBe(true);
  }));

test("a follow-up never waits for a later opening than it must", () =>
  check((situation, lateness) => {
    const { previous, timing, zone } = situation;
    fc.pre(timing.sendWindows.length > 0);
    const firstChance = (moment) =>
      Math.min(
        ...openingsAround(moment, timing, zone)
          .filter(({ closes }) => closes > moment)
          .map(({ opens }) => Math.max(opens, moment)),
      );
    const { moment, date } = earliestAllowed(situation);
    const onTime = date
      ? Math.min(
          ...openingsAround(moment, timing, zone)
            .filter((each) => each.date.since(date).days >= 0)
            .map(({ opens }) => opens),
        )
      : firstChance(moment);

    expect(+nextSendTime(previous, timing, zone)).toBe(onTime);
    expect(+nextSendTime(previous, timing, zone, new Date(onTime + lateness))).toBe(
      firstChance(onTime + lateness),
    );
  }));

const OFFICE_HOURS = [{ days: WEEKDAYS.slice(0, 5), from: "09:00", until: "17:00" }];

test.each([
  [
    "2027-01-08T12:00Z",
    1,
    "DAYS",
    OFFICE_HOURS,
    "1 day after sign-up. Saturday is outside the window, so Monday 09:00.",
  ],
  [
    "2027-01-05T12:00Z",
    2,
    "DAYS",
    OFFICE_HOURS,
    "2 days after sign-up, when the window opens: Thursday 09:00.",
  ],
  [
    "2027-01-05T12:00Z",
    2,
    "HOURS",
    OFFICE_HOURS,
    "2 hours after sign-up, which is inside a window.",
  ],
  [
    "2027-01-05T16:30Z",
    45,
    "MINUTES",
    OFFICE_HOURS,
    "45 minutes after sign-up. Tuesday 17:15 is outside the window, so Wednesday 09:00.",
  ],
  ["2027-01-05T12:00Z", 3, "DAYS", [], "3 days after sign-up, at the same time of day."],
  [
    "2027-03-27T01:30Z",
    1,
    "DAYS",
    [],
    "1 day after sign-up. The clocks skip 01:30 that day, so 02:30.",
  ],
])("the reason is in plain words: %s, %i %s", (start, delay, delayUnit, sendWindows, reason) => {
  const situation = {
    previous: new Date(start),
    timing: { delay, delayUnit, sendWindows },
    zone: "Europe/London",
  };
  const sendAt = nextSendTime(situation.previous, situation.timing, situation.zone);
  expect(explainSendTime({ ...situation, previousEvent: "sign-up", sendAt })).toBe(reason);
});
