import { graphql, type ResultOf } from "@/graphql/graphql";
import { formatNumber } from "@/ui/format";
import { readWholeNumber } from "@/ui/forms/whole-number";

export const RateLimitSettings = graphql(`
  fragment RateLimitSettings on SendingSettings {
    perSecond
    perHour
    perDay
    urgentPerHour
    normalPerHour
    lowPerHour
    concurrentCalls
    gentle
    minGapSeconds
    maxGapSeconds
    restAfter
    restSeconds
  }
`);

export type RateLimits = ResultOf<typeof RateLimitSettings>;

const limits = [
  "perSecond",
  "perHour",
  "perDay",
  "urgentPerHour",
  "normalPerHour",
  "lowPerHour",
  "concurrentCalls",
] as const;

const gentleTimings = ["minGapSeconds", "maxGapSeconds", "restAfter", "restSeconds"] as const;

/** The numbers as typed. An empty limit is no limit. */
export type RateLimitValues = Record<Exclude<keyof RateLimits, "gentle">, string> &
  Pick<RateLimits, "gentle">;

export function toRateLimitValues(saved: RateLimits): RateLimitValues {
  const typed = [...limits, ...gentleTimings].map((name) => {
    const number = saved[name];
    return [name, number === null ? "" : formatNumber(number)];
  });
  return { ...Object.fromEntries(typed), gentle: saved.gentle } as RateLimitValues;
}

export function toRateLimitInput(values: RateLimitValues): Partial<RateLimits> {
  // Hidden fields are left out, since an error in one could not be seen.
  const names = values.gentle ? [...limits, ...gentleTimings] : limits;
  const numbers = names.map((name) => [name, readWholeNumber(values[name])] as const);
  return { ...Object.fromEntries(numbers), gentle: values.gentle };
}
