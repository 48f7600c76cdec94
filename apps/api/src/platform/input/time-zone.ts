import { Temporal } from "temporal-polyfill";
import { dictionary, fold, plainText } from "./words.ts";

// People mean the clocks of a region by these. IANA's own EST and MST have no summer time.
const abbreviated = dictionary({
  "America/New_York": "EST EDT ET Eastern EasternTime",
  "America/Chicago": "CDT CT CentralTime",
  "America/Denver": "MST MDT MT Mountain MountainTime",
  "America/Los_Angeles": "PST PDT PT PacificTime",
  "Europe/Berlin": "CEST",
  "Europe/Athens": "EEST",
  "Asia/Tokyo": "JST",
});

const AMBIGUOUS = new Map([
  ["cst", "America/Chicago or Asia/Shanghai"],
  ["bst", "Europe/London or Asia/Dhaka"],
  ["ist", "Asia/Kolkata, Europe/Dublin or Asia/Jerusalem"],
  ["aest", "Australia/Sydney or Australia/Brisbane"],
]);

/** An IANA zone in its proper letter case, or null. A bare offset is refused: it has no summer time. */
export function canonicalTimeZone(text: string): string | null {
  const name = plainText(text).replaceAll(" ", "_");
  if (!/^[a-z][\w+\-/]{0,63}$/i.test(name) || AMBIGUOUS.has(fold(name))) return null;
  try {
    return abbreviated(name) ?? new Temporal.ZonedDateTime(0n, name).timeZoneId;
  } catch {
    return null;
  }
}

/** Why `canonicalTimeZone` gave null. */
export function timeZoneProblem(text: string): string {
  const readings = AMBIGUOUS.get(fold(text));
  if (readings) return `That could be ${readings}. Use one of those names.`;
  return /^(?:UTC|GMT)? ?[+-]\d/i.test(plainText(text))
    ? "An offset is not a time zone, since it has no summer time. Use a name such as Europe/London."
    : "That is not a time zone. Use a name such as Europe/London.";
}
