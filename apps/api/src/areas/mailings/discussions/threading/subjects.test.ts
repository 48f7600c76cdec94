import fc from "fast-check";
import { expect, test } from "vitest";
import { prefixedSubject, readSubject, subjectKey } from "./subjects.ts";

test.each([
  ["Emma", "[Books]", "[Books] Emma"],
  ["RE: [books] Aw: Re[2]: [Books]  Emma", "[Books]", "Re: [Books] Emma"],
  ["Fwd: [Books] Emma", "[Books]", "Fwd: [Books] Emma"],
  ["Reading: Emma", null, "Reading: Emma"],
  ["Clubhouse keys", "Club", "Club Clubhouse keys"],
  ["", "[Books]", "[Books] (no subject)"],
])("%j with the prefix %j goes out as %j", (subject, prefix, expected) => {
  expect(prefixedSubject(subject, prefix)).toBe(expected);
});

test("a subject never grows, however often it is answered", () => {
  const prefixes = fc.constantFrom("[Books]", "Club", "(a+)*", "読書:", null);
  fc.assert(
    fc.property(fc.string({ unit: "grapheme" }), prefixes, (subject, prefix) => {
      const first = prefixedSubject(subject, prefix);
      const reply = prefixedSubject(`Re: ${first}`, prefix);
      expect(prefixedSubject(`AW: ${reply}`, prefix)).toBe(reply);
      expect(subjectKey(readSubject(reply, prefix))).toBe(subjectKey(readSubject(first, prefix)));
    }),
    { seed: 8 },
  );
});
