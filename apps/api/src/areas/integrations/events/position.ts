import { Prisma, type Event } from "@dripline/db";
import { refusal } from "../../../platform/input/input-error.ts";

/** A position in a workspace's events, which are ordered by transaction and then by id. */
export interface Position {
  transactionId: bigint;
  eventId: bigint;
}

export const START: Position = { transactionId: 0n, eventId: 0n };

export function positionOf({ transactionId, id }: Pick<Event, "transactionId" | "id">): Position {
  return { transactionId, eventId: id };
}

export function isBefore(a: Position, b: Position): boolean {
  return a.transactionId === b.transactionId
    ? a.eventId < b.eventId
    : a.transactionId < b.transactionId;
}

/** To compare with `("transactionId", "id")`. */
export function positionSql({ transactionId, eventId }: Position): Prisma.Sql {
  return Prisma.sql`(${transactionId}::bigint, ${eventId}::bigint)`;
}

export function cursorOf({ transactionId, eventId }: Position): string {
  return Buffer.from(`${transactionId}.${eventId}`).toString("base64url");
}

export function parseCursor(cursor: string): Position {
  const [, transactionId, eventId] =
    /^(\d{1,18})\.(\d{1,18})$/.exec(Buffer.from(cursor, "base64url").toString()) ?? [];
  if (!transactionId || !eventId)
    throw refusal("INVALID", "after", '"after" must be the cursor of an event.');
  return { transactionId: BigInt(transactionId), eventId: BigInt(eventId) };
}
