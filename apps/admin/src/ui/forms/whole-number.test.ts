import fc from "fast-check";
import { expect, test } from "vitest";
import { formatNumber } from "../format";
import { readWholeNumber, wholeNumberProblem } from "./whole-number";

test("a number is understood however it is grouped", () => {
  const understood = fc.property(fc.nat(1_000_000_000), (number) => {
    for (const typed of [
      String(number),
      ` ${formatNumber(number)} `,
      number.toLocaleString("fr"),
      number.toLocaleString("ja-u-nu-fullwide"),
    ]) {
      expect(wholeNumberProblem(typed)).toBeUndefined();
      expect(readWholeNumber(typed)).toBe(number);
    }
  });
  fc.assert(understood, { seed: 1 });
});

test("an empty box means no number, not zero", () => {
  expect(wholeNumberProblem(" ")).toBeUndefined();
  expect(readWholeNumber(" ")).toBeNull();
});

test.each(["1,5", "1.000", "-1", "1e3", "ten"])("%s is refused, not guessed at", (typed) => {
  expect(wholeNumberProblem(typed)).toBe("Enter a whole number.");
});

test("a number too large to store is told the most there can be", () => {
  expect(wholeNumberProblem("3000000000")).toBe("Enter 1,000,000,000 or less.");
});
