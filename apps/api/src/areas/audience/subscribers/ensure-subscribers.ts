import type { Prisma, Subscriber } from "@dripline/db";
import { withFields } from "@dripline/mailer";
import type { Work } from "../../../platform/database/work.ts";
import { recordEvents } from "../../../platform/events/record-events.ts";
import { purgeSubscribers } from "../people/former-addresses.ts";
import { identify, STRANGER, type Identity, type Inheritance } from "../people/identify.ts";

export interface NewSubscriber {
  email: string;
  name?: string | null;
  timeZone?: string | null;
  fields?: Prisma.JsonObject;
  /** When they first signed up, if that was before now. */
  createdAt?: Date | null;
}

/** A new subscriber has only an id and address here, since the caller knows the rest. */
export type EnsuredSubscriber =
  (Subscriber & { isNew: false }) | (Pick<Subscriber, "id" | "email"> & { isNew: true });

/**
 * Finds or creates each subscriber, and locks them. It gives them by the address that was asked for,
 * which may be an alias. An existing subscriber is unchanged. A deleted one starts afresh, keeping only
 * their id and their opt-outs. A caller that has locked the people's identities can pass those.
 */
export async function ensureSubscribers(
  work: Work,
  workspaceId: string,
  people: NewSubscriber[],
  locked?: Identity[],
): Promise<Map<string, EnsuredSubscriber>> {
  const addresses = people.map(({ email }) => ({ workspaceId, email }));
  const identities = locked ?? (await identify(work.tx, addresses, { lock: true }));
  const deletedIds = identities.flatMap(({ subscriber }) =>
    subscriber?.deletedAt ? subscriber.id : [],
  );
  if (deletedIds.length > 0) {
    await purgeSubscribers(work, deletedIds);
    return ensureSubscribers(work, workspaceId, people);
  }

  const ensured = new Map<string, EnsuredSubscriber>();
  const missing: Arrival[] = [];
  for (const [index, person] of people.entries()) {
    const { subscriber, personId, inheritance } = identities[index] ?? STRANGER;
    if (subscriber) ensured.set(person.email, withFields(subscriber, { isNew: false as const }));
    else missing.push(inheritance ? { ...person, ...inheritance, id: personId } : person);
  }
  if (missing.length === 0) return ensured;
  for (const { id, email } of await createSubscribers(work, workspaceId, missing))
    ensured.set(email, { id, email, isNew: true });

  // Someone else added the address since the lookup, or two of these addresses mean one person.
  const raced = people.filter(({ email }) => !ensured.has(email));
  if (raced.length === 0) return ensured;
  return new Map([...ensured, ...(await ensureSubscribers(work, workspaceId, raced))]);
}

export async function ensureSubscriber(
  work: Work,
  workspaceId: string,
  person: NewSubscriber,
  locked?: Identity,
): Promise<Subscriber> {
  const [subscriber] = (
    await ensureSubscribers(work, workspaceId, [person], locked && [locked])
  ).values();
  if (!subscriber) throw new Error("A subscriber was removed while it was being added.");
  return subscriber.isNew
    ? work.tx.subscriber.findUniqueOrThrow({ where: { id: subscriber.id } })
    : subscriber;
}

/** Every change to a subscriber or their memberships takes this lock first. */
export async function lockSubscriber(work: Work, id: string): Promise<Subscriber | null> {
  const [subscriber] = await work.tx.$queryRaw<Subscriber[]>`
    SELECT * FROM "Subscriber" WHERE "id" = ${id} FOR NO KEY UPDATE`;
  return subscriber ?? null;
}

/** A purged person returns under their own id, so that the links in their old mail act for them. */
type Arrival = NewSubscriber & Partial<Inheritance> & { id?: string | null };

async function createSubscribers(
  work: Work,
  workspaceId: string,
  arrivals: Arrival[],
): Promise<{ id: string; email: string }[]> {
  const created = await work.tx.$queryRaw<{ id: string; email: string }[]>`
    INSERT INTO "Subscriber" ("id", "workspaceId", "email", "name", "timeZone", "fields", "createdAt", "leftEverything")
    SELECT coalesce("id", uuid_v7()), ${workspaceId}, "email", "name", "timeZone",
      coalesce("fields", '{}'), coalesce("createdAt", ${work.now}), "leftEverything" IS TRUE
    FROM json_to_recordset(${JSON.stringify(arrivals)}::json) AS person
      ("id" uuid, "email" text, "name" text, "timeZone" text, "fields" jsonb, "createdAt" timestamptz, "leftEverything" boolean)
    ON CONFLICT DO NOTHING
    RETURNING "id", "email"`;
  const known = new Map(
    arrivals.filter((each) => each.leftListIds).map((each) => [each.email, each]),
  );
  await inheritOptOuts(
    work,
    created.flatMap(({ id, email }) =>
      known.has(email) ? { ...known.get(email), id, email } : [],
    ),
  );
  await recordEvents(
    work,
    "subscriber.created",
    created.map((row) => ({ workspaceId, subscriberId: row.id })),
  );
  return created;
}

/** Gives returning addresses their opt-outs back, as ordinary memberships and suppressions. */
async function inheritOptOuts({ tx, now }: Work, returning: Arrival[]): Promise<void> {
  if (returning.length === 0) return;
  await tx.$executeRaw`
    WITH heir AS (
      SELECT s."id", s."workspaceId", s."email", given."leftListIds", given."suppressedFor"
      FROM json_to_recordset(${JSON.stringify(returning)}::json)
        AS given ("id" uuid, "leftListIds" uuid[], "suppressedFor" "SuppressionReason")
      JOIN "Subscriber" s USING ("id")),
    present AS (
      DELETE FROM "FormerAddress" f USING heir
      WHERE f."subscriberId" = heir."id" AND f."addressKey" = address_key(heir."workspaceId", heir."email")),
    -- Of an erased person's addresses, only the one that confirmed comes back.
    detached AS (
      UPDATE "FormerAddress" f SET "isAlias" = false FROM heir
      WHERE f."subscriberId" = heir."id" AND f."erased" AND f."addressKey" <> address_key(heir."workspaceId", heir."email")),
    suppressed AS (
      INSERT INTO "Suppression" AS known ("workspaceId", "email", "reason", "createdAt")
      SELECT "workspaceId", "email", "suppressedFor", ${now} FROM heir WHERE "suppressedFor" IS NOT NULL
      ON CONFLICT ("workspaceId", "email") DO UPDATE SET "reason" = excluded."reason", "liftedAt" = NULL
        WHERE known."reason" < excluded."reason"),
    restored AS (
      INSERT INTO "Membership" ("workspaceId", "listId", "subscriberId", "status", "createdAt", "changedAt")
      SELECT heir."workspaceId", list."id", heir."id", 'UNSUBSCRIBED', ${now}, ${now}
      FROM heir JOIN "List" list ON list."id" = ANY(heir."leftListIds")
      RETURNING *)
    INSERT INTO "Consent" ("workspaceId", "membershipId", "action", "source", "occurredAt")
    SELECT "workspaceId", "id", 'UNSUBSCRIBED', 'EARLIER_RECORD', ${now} FROM restored`;
}
