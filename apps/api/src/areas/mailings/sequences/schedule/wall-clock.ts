import { LRUCache } from "lru-cache";
import { Temporal } from "temporal-polyfill";

/**
 * What a clock on the wall shows, as the milliseconds that the same reading would be in UTC. Days
 * are all equally long in it, so calendar arithmetic is plain addition.
 */
export type WallTime = number;

export const MINUTE_MS = 60_000;
export const DAY_MS = 24 * 60 * MINUTE_MS;

// A zone look-up costs far more than the rest of the rule, and a batch asks the same few again and again.
const offsets = new LRUCache<string, number>({ max: 20_000 });

function offsetForMinute(key: string, time: number, lookUp: (minute: number) => number): number {
  const minute = Math.floor(time / MINUTE_MS) * MINUTE_MS;
  const cacheKey = `${key} ${minute}`;
  const offset = offsets.get(cacheKey) ?? lookUp(minute) - minute;
  offsets.set(cacheKey, offset);
  return offset;
}

/** The zone's offset, unless its clocks change within a day or two of `time`. */
function steadyOffset(time: number, zone: string): number | undefined {
  const day = midnightOf(time);
  const key = `day ${zone} ${day}`;
  let offset = offsets.get(key);
  if (offset === undefined) {
    const [first = NaN, ...later] = [-1, 0, 1, 2].map(
      (days) => zoned(day + days * DAY_MS, zone).offsetNanoseconds / 1e6,
    );
    offset = later.every((each) => each === first) ? first : NaN;
    offsets.set(key, offset);
  }
  return Number.isNaN(offset) ? undefined : offset;
}

export function wallTimeOf(instant: number, zone: string): WallTime {
  const lookUp = (minute: number): number => minute + zoned(minute, zone).offsetNanoseconds / 1e6;
  return (
    instant + (steadyOffset(instant, zone) ?? offsetForMinute(`wall ${zone}`, instant, lookUp))
  );
}

/** A time that does not exist moves forward by the gap; one that occurs twice means the first. */
export function instantOf(wall: WallTime, zone: string): number {
  const steady = steadyOffset(wall, zone);
  if (steady !== undefined) return wall - steady;
  const lookUp = (minute: number): number =>
    zoned(minute, "UTC").toPlainDateTime().toZonedDateTime(zone, { disambiguation: "compatible" })
      .epochMilliseconds;
  return wall + offsetForMinute(`instant ${zone}`, wall, lookUp);
}

export function midnightOf(wall: WallTime): WallTime {
  return Math.floor(wall / DAY_MS) * DAY_MS;
}

function zoned(instant: number, zone: string): Temporal.ZonedDateTime {
  return Temporal.Instant.fromEpochMilliseconds(instant).toZonedDateTimeISO(zone);
}
