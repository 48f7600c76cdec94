import { expect, test } from "vitest";
import { audienceInWords, paceInWords, scheduleInWords } from "./broadcast-in-words";

const named = (name: string) => ({ id: name, name });

test("an audience is said in one sentence", () => {
  expect(audienceInWords({ lists: [], segment: null })).toBe("nobody yet");
  expect(audienceInWords({ lists: [], segment: named("Keen") })).toBe(
    "all lists, only those in “Keen”",
  );
  expect(
    audienceInWords({
      lists: [named("A"), named("B")],
      segment: null,
      excludeTags: [named("Paid")],
    }),
  ).toBe("A and B, except “Paid”");
});

test("an audience does not sound wider for what has been deleted", () => {
  expect(
    audienceInWords({
      lists: [],
      listIds: ["a"],
      segment: null,
      segmentId: "b",
      excludeTagIds: ["c", "d"],
    }),
  ).toBe("a deleted list, only those in a deleted segment, except 2 deleted tags");
});

test("a local time is shown as it was typed, whatever the viewer's zone", () => {
  expect(scheduleInWords({ sendAt: null, localSendAt: "2027-01-31T09:00" })).toMatch(
    /31 Jan.*09:00 in each reader’s/,
  );
});

test("the pace is in units that suit it", () => {
  expect(paceInWords({ perSecond: 0, secondsLeft: null })).toBeNull();
  expect(paceInWords({ perSecond: 2500.4, secondsLeft: 240 })).toBe(
    "2,500 a second, about 4 minutes left",
  );
  expect(paceInWords({ perSecond: 0.1, secondsLeft: 36_000 })).toBe(
    "6 a minute, about 10 hours left",
  );
});
