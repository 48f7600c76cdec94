import { Prisma, type Event, type Transaction } from "@dripline/db";
import { refusal } from "../../../platform/input/input-error.ts";
import {
  isBefore,
  parseCursor,
  positionOf,
  positionSql,
  START,
  type Position,
} from "./position.ts";
import { topicMatches } from "./topic-patterns.ts";

/** How far one read looks for matching events, so that a rare topic never means a long query. */
export const MAX_SCANNED_EVENTS = 20_000;

export interface Reader extends Position {
  workspaceId: string;
  topics: string[];
}

export interface EventsRead {
  events: Event[];
  /** Where to go on from: past these, and past those that did not match. */
  next: Position;
  more: boolean;
}

/**
 * The events after a position. It stops before the oldest transaction that is still open, so one
 * that commits late delays those after it, and is never skipped.
 */
function unread(reader: Omit<Reader, "topics">): Prisma.Sql {
  return Prisma.sql`"Event" WHERE "workspaceId" = ${reader.workspaceId}
    AND ("transactionId", "id") > ${positionSql(reader)} AND "transactionId" < (SELECT event_horizon())`;
}

export async function readEvents(
  db: Transaction,
  reader: Reader,
  take: number,
): Promise<EventsRead> {
  const rows = await db.$queryRaw<
    (Event & { matches: boolean; isLast: boolean; scanned: bigint })[]
  >`
    SELECT * FROM (
      SELECT *, ${topicMatches(reader.topics)} AS "matches",
        lead("id") OVER reading IS NULL AS "isLast", row_number() OVER reading AS "scanned"
      FROM (SELECT * FROM ${unread(reader)} ORDER BY "transactionId", "id" LIMIT ${MAX_SCANNED_EVENTS}) scan
      WINDOW reading AS (ORDER BY "transactionId", "id")) marked
    WHERE "matches" OR "isLast" ORDER BY "transactionId", "id" LIMIT ${take}`;
  const last = rows.at(-1);
  return {
    events: rows.filter((row) => row.matches),
    next: last
      ? positionOf(last)
      : { transactionId: reader.transactionId, eventId: reader.eventId },
    more: last !== undefined && (!last.isLast || last.scanned === BigInt(MAX_SCANNED_EVENTS)),
  };
}

export async function hasUnread(db: Transaction, reader: Omit<Reader, "topics">): Promise<boolean> {
  const rows = await db.$queryRaw<
    unknown[]
  >`SELECT 1 FROM ${unread(reader)} ORDER BY "transactionId", "id" LIMIT 1`;
  return rows.length > 0;
}

export async function countUnread(db: Transaction, reader: Reader): Promise<number> {
  const [row] = await db.$queryRaw<{ count: number }[]>(unreadCountSql(reader, null));
  return row?.count ?? 0;
}

/** One row: the `count` of the reader's events among the next `scan`, and how many it `scanned`. */
export function unreadCountSql(reader: Reader, scan: number | null): Prisma.Sql {
  // Grouping first tries the patterns once for each topic, and not for each event.
  return Prisma.sql`
    SELECT coalesce(sum("events") FILTER (WHERE ${topicMatches(reader.topics)}), 0)::int AS "count",
      coalesce(sum("events"), 0)::int AS "scanned"
    FROM (
      SELECT "topic", count(*) AS "events"
      FROM (SELECT "topic" FROM ${unread(reader)} ORDER BY "transactionId", "id" LIMIT ${scan}) scan
      GROUP BY 1) topics`;
}

/** The position from which a reader gets what happens next, and the `back` events before that. */
export async function latestPosition(
  db: Transaction,
  workspaceId: string,
  back = 0,
): Promise<Position> {
  const [latest] = await db.$queryRaw<Position[]>`
    SELECT "transactionId", "id" AS "eventId" FROM ${unread({ workspaceId, ...START })}
    ORDER BY "transactionId" DESC, "id" DESC OFFSET ${back} LIMIT 1`;
  return latest ?? earliestPosition(db, workspaceId);
}

export async function earliestPosition(db: Transaction, workspaceId: string): Promise<Position> {
  const select = { transactionId: true, eventId: true };
  return (await db.prunedEvents.findUnique({ where: { workspaceId }, select })) ?? START;
}

/** A cursor from which events would be missed is refused, so that its reader knows of the gap. */
export async function resumePosition(
  db: Transaction,
  workspaceId: string,
  cursor: string,
): Promise<Position> {
  const position = parseCursor(cursor);
  if (isBefore(position, await earliestPosition(db, workspaceId))) {
    throw refusal(
      "NOT_FOUND",
      "after",
      "Events after this cursor have been removed for their age. Start again without it.",
    );
  }
  const [row] = await db.$queryRaw<{ isAhead: boolean }[]>`
    SELECT ${position.transactionId} >= pg_snapshot_xmax(pg_current_snapshot())::text::bigint + "transactionOffset" AS "isAhead"
    FROM "Installation"`;
  if (row?.isAhead) {
    throw refusal(
      "NOT_FOUND",
      "after",
      "This cursor is ahead of the database, which may have been restored. Start again without it.",
    );
  }
  return position;
}
