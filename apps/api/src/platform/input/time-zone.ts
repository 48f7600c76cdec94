import { Temporal } from "temporal-polyfill";

/** An IANA zone in its proper letter case, or null. A bare offset is refused: it has no summer time. */
export function canonicalTimeZone(text: string): string | null {
  const name = text.trim();
  if (!/^[a-z][\w+\-/]{0,63}$/i.test(name)) return null;
  try {
    return new Temporal.ZonedDateTime(0n, name).timeZoneId;
  } catch {
    return null;
  }
}
