import fc from "fast-check";
import { expect, test } from "vitest";
import { minutesPerDay, openSpans, weekdays, type SendWindow } from "./send-window";

test("a window that opens on Sunday night is drawn into Monday morning", () => {
  const windows: SendWindow[] = [{ days: ["SUNDAY"], from: "22:00", until: "02:00" }];
  expect(openSpans(windows, "SUNDAY")).toEqual([{ start: 22 * 60, end: minutesPerDay }]);
  expect(openSpans(windows, "MONDAY")).toEqual([{ start: 0, end: 2 * 60 }]);
  expect(openSpans(windows, "SATURDAY")).toEqual([]);
});

test("the picture of the week shows as much time as the window is open", () => {
  const minute = fc.integer({ min: 0, max: minutesPerDay - 1 });
  const toTime = (minutes: number): string =>
    new Date(minutes * 60_000).toISOString().slice(11, 16);
  fc.assert(
    fc.property(fc.subarray([...weekdays]), minute, minute, (days, from, until) => {
      const windows = [{ days, from: toTime(from), until: toTime(until) }];
      const drawn = weekdays
        .flatMap((day) => openSpans(windows, day))
        .reduce((sum, { start, end }) => sum + end - start, 0);
      expect(drawn).toBe(
        days.length * (until > from ? until - from : until + minutesPerDay - from),
      );
    }),
    { seed: 7 },
  );
});
