import type { Choice } from "./input";

export function browserTimeZone(): string {
  return Intl.DateTimeFormat().resolvedOptions().timeZone;
}

export function timeZoneName(timeZone: string): string {
  return timeZone.replaceAll("_", " ");
}

/** Every zone the browser knows, and `current` too, since a zone can have several names. */
export function timeZoneChoices(current?: string | null): Choice[] {
  const zones = new Set(["UTC", ...Intl.supportedValuesOf("timeZone")]);
  if (current) zones.add(current);
  return [...zones].sort().map((zone) => ({ value: zone, label: timeZoneName(zone) }));
}
