import fc from "fast-check";
import { expect, test } from "vitest";
import { calendarMonths } from "./calendar-months";

test("every send is on the calendar once, under its own weekday", () => {
  const day = fc
    .date({ min: new Date("2027-11-01"), max: new Date("2029-03-01"), noInvalidDate: true })
    .map((date) => date.toISOString().slice(0, 10));
  fc.assert(
    fc.property(fc.array(day, { minLength: 1 }), (days) => {
      const weeks = calendarMonths(days).flatMap((month) => month.weeks);
      for (const each of days) {
        const columns = weeks.map((week) => week.indexOf(each)).filter((column) => column >= 0);
        expect(columns).toEqual([(new Date(each).getUTCDay() + 6) % 7]);
      }
    }),
    { seed: 7, numRuns: 40 },
  );
});

test("a wait of years adds no empty months", () => {
  expect(calendarMonths(["2031-01-30", "2041-01-02"])).toMatchObject([
    { firstDay: "2031-01-01", weeks: { length: 1 } },
    { firstDay: "2041-01-01", weeks: { length: 1 } },
  ]);
});
