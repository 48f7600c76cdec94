import { refusal } from "./input-error.ts";

export const EXPECTED_COUNT =
  "How many you expect this to apply to. If that is not how many it finds, nothing is done.";

/** Someone who agreed to a change for 3 has not agreed to one for 3,000. */
export function checkExpectedCount(expected: number | null | undefined, count: number): void {
  if (typeof expected !== "number" || expected === count) return;
  throw refusal(
    "INVALID",
    "expectedCount",
    `The number is now ${count.toLocaleString("en")}, not ${expected.toLocaleString("en")}, so nothing was done. Check it, then try again.`,
  );
}
