import type { Transaction } from "@dripline/db";
import { Temporal } from "temporal-polyfill";
import type { Totals } from "../../../platform/database/totals.ts";
import { GROWTH, readSizes } from "./growth.ts";
import { readTimedTotals } from "./timed-totals.ts";

export interface Span {
  totals: Totals;
  /** Active at its end. */
  subscribers: number;
}

export interface Report extends Span {
  days: (Span & { day: string })[];
}

export interface Period {
  days: number;
  timeZone: string;
  now: Date;
}

/** The last so many calendar days, today included, for each of a workspace's subjects. */
export async function readReports(
  db: Transaction,
  workspaceId: string,
  subjectIds: readonly string[],
  { days, timeZone, now }: Period,
): Promise<Report[]> {
  const today = Temporal.Instant.fromEpochMilliseconds(now.getTime())
    .toZonedDateTimeISO(timeZone)
    .toPlainDate();
  const dates = Array.from({ length: days }, (_, index) =>
    today.subtract({ days: days - 1 - index }),
  );
  const starts = dates.map((date) => new Date(date.toZonedDateTime(timeZone).epochMilliseconds));
  const [timed, sizes] = await Promise.all([
    readTimedTotals(db, subjectIds, starts),
    readSizes(db, workspaceId, subjectIds),
  ]);

  return timed.map((daily, subject) => {
    const { active = 0, noted = 0 } = sizes[subject] ?? {};
    const totals: Totals = (name) => daily.reduce((sum, day) => sum + day(name), 0);
    let size = noted - totals(GROWTH);
    return {
      totals,
      subscribers: active,
      days: daily.map((day, index) => {
        size += day(GROWTH);
        // Today's size is known to the moment, and not only to the minute.
        return {
          day: String(dates[index]),
          totals: day,
          subscribers: index === days - 1 ? active : size,
        };
      }),
    };
  });
}
