import { expect, test } from "vitest";
import { chartBars } from "./chart-bars";

const days = Array.from({ length: 364 }, (_, index) => ({
  day: new Date(Date.UTC(2027, 0, 1 + index)).toISOString().slice(0, 10),
  count: index + 1,
}));

test("a year is shown in weeks, which add up amounts and end on a level", () => {
  const amounts = chartBars(days, ({ count }) => count);
  expect(amounts).toHaveLength(52);
  expect(amounts[0]).toEqual({ label: "Week from 1 Jan 2027", tick: "1 Jan", value: 28 });
  expect(chartBars(days, ({ count }) => count, "level").at(-1)?.value).toBe(364);
  expect(chartBars(days.slice(0, 90), ({ count }) => count)).toHaveLength(90);
});
