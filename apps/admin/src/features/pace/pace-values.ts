import { graphql, type ResultOf } from "@/graphql/graphql";
import { readWholeNumber } from "@/ui/forms/whole-number";
import { formatNumber } from "@/ui/wording";

export const PaceSettings = graphql(`
  fragment PaceSettings on SendingSettings {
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

export type Pace = ResultOf<typeof PaceSettings>;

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
export type PaceValues = Record<Exclude<keyof Pace, "gentle">, string> & Pick<Pace, "gentle">;

export function toPaceValues(pace: Pace): PaceValues {
  const typed = [...limits, ...gentleTimings].map((name) => {
    const number = pace[name];
    return [name, number === null ? "" : formatNumber(number)];
  });
  return { ...Object.fromEntries(typed), gentle: pace.gentle } as PaceValues;
}

export function toPaceInput(values: PaceValues): Partial<Pace> {
  // Hidden fields are left out, since an error in one could not be seen.
  const names = values.gentle ? [...limits, ...gentleTimings] : limits;
  const numbers = names.map((name) => [name, readWholeNumber(values[name])] as const);
  return { ...Object.fromEntries(numbers), gentle: values.gentle };
}
