import { Prisma, type Consumer, type Transaction } from "@dripline/db";
import { MAX_SCANNED_EVENTS, unreadCountSql } from "../events/read-events.ts";

const MAX_COUNTED = 10_000;

export interface Backlog {
  waiting: number;
  /** Whether the count of those waiting stopped short. */
  isPartial: boolean;
  dead: number;
}

type Counted = Record<"count" | "scanned" | "taken" | "dead", number> & { id: string };

/** For any number of consumers in one statement. One that is named twice is counted once. */
export async function readBacklogs(
  db: Transaction,
  consumers: readonly Consumer[],
): Promise<Backlog[]> {
  const distinct = new Map(consumers.map((consumer) => [consumer.id, consumer]));
  const parts = [...distinct.values()].map((consumer) => {
    const dispatches = Prisma.sql`"EventDelivery" WHERE "consumerId" = ${consumer.id}`;
    return Prisma.sql`
      SELECT ${consumer.id}::uuid AS "id", unread.*,
        (SELECT count(*)::int FROM (SELECT FROM ${dispatches} AND "status" = 'PENDING' LIMIT ${MAX_COUNTED}) pending) AS "taken",
        (SELECT count(*)::int FROM ${dispatches} AND "status" = 'DEAD') AS "dead"
      FROM (${unreadCountSql(consumer, MAX_SCANNED_EVENTS)}) unread`;
  });
  const rows = await db.$queryRaw<Counted[]>(Prisma.join(parts, " UNION ALL "));
  return consumers.map(({ id }) => {
    const { count = 0, scanned, taken = 0, dead = 0 } = rows.find((row) => row.id === id) ?? {};
    const waiting = Math.min(taken + count, MAX_COUNTED);
    return { waiting, isPartial: scanned === MAX_SCANNED_EVENTS || waiting === MAX_COUNTED, dead };
  });
}
