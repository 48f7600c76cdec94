import type { Transaction } from "@dripline/db";
import { addSeconds } from "../../../platform/clock.ts";
import type { Config } from "../../../platform/config/config.ts";
import { MAILBOX } from "./mailbox-transport.ts";
import { MAX_BATCH_SIZE } from "./pace.ts";
import type { Queue } from "./ready-queues.ts";
import { batchesSince } from "./window-limits.ts";

const FIRST_STEP = 5000;
const GROWTH = 10;
/** A list that has sent this many without pausing itself is not slowed at all. */
const GOOD_RECORD = 20_000;

export interface SlowStart {
  room: number;
  retryAt: Date;
}

/** The list whose slow start applies to this mail, if any can. */
export function slowedListOf(mail: Pick<Queue, "listId" | "stream" | "priority">): string | null {
  return mail.stream === "BROADCAST" && mail.priority !== "URGENT" ? mail.listId : null;
}

/**
 * A whole send can be gone before its first bounce is back. So a list may have only so much mail
 * out that is too new for feedback: ten times its record, which is what it sent earlier, since it
 * was last resumed. Gives the lists that are near that limit, by id.
 */
export async function slowStarts(
  db: Transaction,
  { feedbackWaitSeconds }: Config,
  queues: Queue[],
  now: Date,
): Promise<Map<string | null, SlowStart>> {
  const listIds = queues.flatMap((queue) => slowedListOf(queue) ?? []);
  if (feedbackWaitSeconds === 0 || listIds.length === 0) return new Map();
  const start = addSeconds(now, -feedbackWaitSeconds);
  const lists = await db.$queryRaw<
    { listId: string; recent: number; oldest: Date | null; record: number }[]
  >`
    SELECT busy.*, (
      SELECT count(*)::int FROM (
        SELECT FROM "Message"
        WHERE "listId" = list."id" AND "status" = 'SENT' AND "sentAt" <= ${start}
          AND "sentAt" >= coalesce(list."sendingResumedAt", '-infinity')
        ORDER BY "sentAt" LIMIT ${GOOD_RECORD}) earlier) AS "record"
    FROM (
      SELECT "listId", sum("size")::int AS "recent", min("handedOverAt") AS "oldest" FROM "Batch"
      WHERE "listId" = ANY(${listIds}::uuid[]) AND "stream" = 'BROADCAST' AND "transport" <> ${MAILBOX}
        AND "size" > 0 AND ${batchesSince(start)}
      GROUP BY 1 HAVING sum("size") > ${FIRST_STEP - MAX_BATCH_SIZE}) busy
    JOIN "List" list ON list."id" = busy."listId"`;
  return new Map(
    lists
      .filter(({ record }) => record < GOOD_RECORD)
      .map(({ listId, recent, oldest, record }) => [
        listId,
        {
          room: Math.max(Math.max(FIRST_STEP, record * GROWTH) - recent, 0),
          retryAt: addSeconds(oldest ?? now, feedbackWaitSeconds),
        },
      ]),
  );
}
