import { expect, test } from "vitest";
import { weekdays, type SendWindow } from "./send-window";
import { waitInWords, windowsInWords } from "./wait-in-words";

const mornings: SendWindow = { days: weekdays.slice(0, 5), from: "09:00", until: "24:00" };

test("the first wait counts from sign-up, and later ones from the email before", () => {
  const wait = { delayUnit: "DAYS", sendWindows: [] } as const;
  expect(waitInWords({ ...wait, delay: 0 }, "sign-up")).toBe("Right after sign-up");
  expect(waitInWords({ ...wait, delay: 1 }, "sign-up")).toBe("1 day after sign-up");
  expect(waitInWords({ ...wait, delay: 2, sendWindows: [mornings] }, "the previous email")).toBe(
    "2 days later, weekdays from 09:00",
  );
});

test("an email that waits for a window is never said to go right away", () => {
  expect(waitInWords({ delay: 0, delayUnit: "HOURS", sendWindows: [mornings] }, "sign-up")).toBe(
    "Next chance after sign-up, weekdays from 09:00",
  );
});

test.each<[string, SendWindow]>([
  ["any day", { days: [...weekdays], from: "00:00", until: "24:00" }],
  ["weekends from 10:00 to 12:00", { days: ["SUNDAY", "SATURDAY"], from: "10:00", until: "12:00" }],
  ["Tuesday to Thursday from 09:00", { ...mornings, days: weekdays.slice(1, 4) }],
  ["Mondays and Fridays from 09:00", { ...mornings, days: ["FRIDAY", "MONDAY"] }],
  ["Fridays from 22:00 to 02:00 the next day", { days: ["FRIDAY"], from: "22:00", until: "02:00" }],
])("a window reads as “%s”", (words, window) => {
  expect(windowsInWords([window])).toBe(words);
});
