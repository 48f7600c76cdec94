import type { Broadcast } from "@dripline/db";
import { addSeconds } from "../../../platform/clock.ts";
import type { Totals } from "../../../platform/database/totals.ts";
import type { Services } from "../../../platform/services.ts";

const RATE_SECONDS = 30;

export type Counts = Record<"total" | "queued" | "sent" | "failed" | "skipped" | "unknown", number>;

/** While its messages are still being written, those to come count as queued. */
export function broadcastCounts(
  { reachedSerial, expectedCount }: Broadcast,
  totals: Totals,
): Counts {
  const count = (status: string): number => totals(`messages.${status}`);
  const done = {
    sent: count("SENT"),
    failed: count("FAILED"),
    skipped: count("SKIPPED"),
    unknown: count("UNKNOWN"),
  };
  const settled = done.sent + done.failed + done.skipped + done.unknown;
  const written = settled + count("QUEUED") + count("SENDING");
  const total = reachedSerial === null ? written : Math.max(written, expectedCount);
  return { ...done, total, queued: total - settled };
}

export interface Pace {
  perSecond: number;
  secondsLeft: number | null;
}

export async function broadcastPace(
  { db, clock }: Services,
  broadcast: Broadcast,
  { queued }: Counts,
): Promise<Pace> {
  const { id: sourceId, status, startedAt, localSendAt } = broadcast;
  if (status !== "SENDING" || !startedAt) return { perSecond: 0, secondsLeft: null };
  const now = clock.now();
  const seconds = Math.min(Math.max((now.getTime() - startedAt.getTime()) / 1000, 1), RATE_SECONDS);
  const recent = await db.batch.aggregate({
    where: { sourceId, handedOverAt: { gte: addSeconds(now, -seconds) } },
    _sum: { size: true },
  });
  const perSecond = (recent._sum.size ?? 0) / seconds;
  // When it is sent at a local time, the time zones decide when it ends, not the rate.
  return {
    perSecond,
    secondsLeft: perSecond > 0 && !localSendAt ? Math.ceil(queued / perSecond) : null,
  };
}
