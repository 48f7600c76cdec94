import { expect, test } from "vitest";
import { finishInWords, startInWords } from "./start-and-finish-in-words";

const unlinked = { triggerSequence: null, nextSequence: null };
const basics = { ...unlinked, id: "1", name: "Basics", finishTag: null };
const advanced = { ...unlinked, id: "2", name: "Advanced", triggerTag: null, triggerEvent: null };

test("a sequence that another leads into is not said to start only by hand", () => {
  const byHand = { ...advanced, trigger: "MANUAL" } as const;
  expect(startInWords(byHand, [basics])).toBe("You start it for someone");
  expect(startInWords(byHand, [{ ...basics, nextSequence: advanced }])).toBe(
    "Someone finishes “Basics”",
  );
});

test("a link that both sequences hold is named once at each end", () => {
  const first = { ...basics, nextSequence: advanced, finishTag: { id: "3", name: "Graduate" } };
  const second = { ...advanced, trigger: "SEQUENCE", triggerSequence: basics } as const;
  expect(startInWords(second, [first, second])).toBe("Someone finishes “Basics”");
  expect(finishInWords(first, [first, second])).toBe(
    "They finish, get the tag “Graduate” and start “Advanced”",
  );
});
