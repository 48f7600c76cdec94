import type { Event, Prisma, Transaction } from "@dripline/db";

export interface AddressedEvent extends Event {
  email: string | null;
}

/** What integrators get, under the same names in GraphQL. Fields are added, and never removed. */
export interface PublicEvent {
  id: string;
  topic: string;
  occurredAt: string;
  workspaceId: string;
  subscriberId: string | null;
  email: string | null;
  listId: string | null;
  messageId: string | null;
  data: Prisma.JsonValue;
}

export function publicEvent(event: AddressedEvent): PublicEvent {
  const { topic, workspaceId, subscriberId, email, listId, messageId, data } = event;
  const [id, occurredAt] = [String(event.id), event.occurredAt.toISOString()];
  return { id, topic, occurredAt, workspaceId, subscriberId, email, listId, messageId, data };
}

export async function withAddresses(db: Transaction, events: Event[]): Promise<AddressedEvent[]> {
  const addresses = await addressesOf(db, events);
  return events.map((event, index) => ({ ...event, email: addresses[index] ?? null }));
}

/** Looked up as an event is read and never stored with it, so that erasure leaves no copy. */
export async function addressesOf(
  db: Transaction,
  events: readonly Event[],
): Promise<(string | null)[]> {
  if (events.length === 0) return [];
  const subjects = events.map(({ subscriberId, messageId, data }, index) => ({
    index,
    subscriberId,
    messageId,
    suppressionId: (data as Prisma.JsonObject).suppressionId,
  }));
  const rows = await db.$queryRaw<{ email: string | null }[]>`
    SELECT coalesce(
      (SELECT "email" FROM "Subscriber" WHERE "id" = e."subscriberId"),
      (SELECT nullif("toEmail", '') FROM "Message" WHERE "id" = e."messageId"),
      (SELECT "email" FROM "Suppression" WHERE "id" = e."suppressionId")) AS "email"
    FROM json_to_recordset(${JSON.stringify(subjects)}::json)
      AS e ("index" int, "subscriberId" uuid, "messageId" uuid, "suppressionId" uuid)
    ORDER BY "index"`;
  return rows.map(({ email }) => email);
}
