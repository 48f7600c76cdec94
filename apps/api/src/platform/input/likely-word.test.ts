import { expect, test } from "vitest";
import { likelyWord } from "./likely-word.ts";

test.each([
  ["NAME", "name"],
  ["nmae", "name"],
  ["nam", "name"],
  ["names", "names"],
  ["unsubscibe_ulr", "unsubscribe_url"],
  ["note", undefined],
  ["ip", undefined],
  ["", undefined],
])("%j is taken for %j", (typed, word) => {
  expect(likelyWord(typed, ["id", "name", "names", "unsubscribe_url"])).toBe(word);
});
