import { found } from "../../../../platform/input/input-error.ts";
import type { Services } from "../../../../platform/services.ts";
import { loadGroups } from "../progress/load-groups.ts";
import { loadPlans } from "../progress/sequence-plan.ts";
import { DAY_MS, instantOf, midnightOf, wallTimeOf } from "../schedule/wall-clock.ts";
import { sampleByStatus } from "./sample-enrollments.ts";
import { plannedProgressOf, upcomingSends } from "./upcoming-sends.ts";

const DAYS = 14;
export const MAX_FORECAST = 1000;

export interface Forecast {
  days: { date: string; count: number }[];
  isEstimate: boolean;
}

/** What the people now in a sequence will be sent, day by day in `zone`, starting today. */
export async function forecast(
  { db, clock }: Services,
  sequenceId: string,
  zone?: string | null,
): Promise<Forecast> {
  const now = clock.now();
  const plan = found((await loadPlans(db, [sequenceId])).get(sequenceId), "sequence");
  const timeZone = zone ?? plan.listTimeZone;
  const today = midnightOf(wallTimeOf(now.getTime(), timeZone));
  const until = new Date(instantOf(today + DAYS * DAY_MS, timeZone) - 1);

  const { enrollments, weightOf, isEstimate } = await sampleByStatus(
    db,
    sequenceId,
    ["ACTIVE"],
    MAX_FORECAST,
  );
  const groups = await loadGroups(
    db,
    [plan],
    enrollments.map((each) => each.subscriberId),
    now,
  );
  const counts = new Map<number, number>();
  for (const enrollment of enrollments) {
    for (const moment of upcomingSends(
      plannedProgressOf(enrollment, groups(enrollment.subscriberId), plan, now),
      plan,
      now,
      until,
    )) {
      const day = midnightOf(wallTimeOf(moment.getTime(), timeZone));
      counts.set(day, (counts.get(day) ?? 0) + weightOf(enrollment));
    }
  }

  const days = Array.from({ length: DAYS }, (_, index) => today + index * DAY_MS);
  return {
    days: days.map((day) => ({
      date: new Date(day).toISOString().slice(0, 10),
      count: Math.round(counts.get(day) ?? 0),
    })),
    isEstimate,
  };
}
