import { expect, test } from "vitest";
import type { Impact } from "./impact";
import { affectsAnyone, impactInWords } from "./impact-in-words";

const none: Impact = {
  movedCount: 0,
  mailedWithinHourCount: 0,
  finishingCount: 0,
  catchUp: null,
  isEstimate: false,
};
const reorder = { followUpIds: [] };

test("mail that was going anyway does not interrupt an edit, but does a resume", () => {
  const busy = { ...none, mailedWithinHourCount: 40 };
  expect(affectsAnyone(busy, reorder)).toBe(false);
  expect(affectsAnyone(busy, { resume: true })).toBe(true);
});

test("the choice to catch up is offered even when its default moves nobody", () => {
  const catchUp = { peopleCount: 3, byDefault: false };
  expect(affectsAnyone({ ...none, catchUp }, { followUp: { published: true } })).toBe(true);
});

test("figures from a sample say “about”, and never “nobody”", () => {
  const sampled = { ...none, isEstimate: true };
  expect(affectsAnyone(sampled, reorder)).toBe(true);
  expect(impactInWords({ ...sampled, movedCount: 12_000 }, reorder).map(({ who }) => who)).toEqual([
    "About 12,000 people",
    "Few people, if any,",
  ]);
});
