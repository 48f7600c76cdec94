import { Prisma, type Subscriber } from "@dripline/db";
import type { Work } from "../../../platform/database/work.ts";
import { recordEvents } from "../../../platform/events/record-events.ts";
import { purgeSubscribers, restoreOptOuts } from "./former-subscribers.ts";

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
 * The only place that creates subscribers: finds or creates each, and locks it. An existing
 * subscriber is unchanged. A deleted one starts afresh, keeping only their id and their opt-outs.
 */
export async function ensureSubscribers(
  work: Work,
  workspaceId: string,
  people: NewSubscriber[],
): Promise<EnsuredSubscriber[]> {
  const { tx, now } = work;
  // Looked up one by one: the planner thinks a new workspace is empty, and would scan it for each
  // chunk.
  const lock = (emails: string[]): Promise<Subscriber[]> => tx.$queryRaw`
    SELECT s.* FROM unnest(${[...new Set(emails)]}::text[]) AS given ("email"),
      LATERAL (SELECT "id" FROM "Subscriber" WHERE "workspaceId" = (SELECT ${workspaceId}::uuid) AND "email" = given."email" LIMIT 1) found
      JOIN "Subscriber" s USING ("id")
    WHERE s."email" IS NOT DISTINCT FROM given."email"
    ORDER BY s."id" FOR NO KEY UPDATE OF s`;

  const known = await lock(people.map((person) => person.email));
  await purgeSubscribers(
    work,
    known.filter((row) => row.deletedAt).map((row) => row.id),
  );
  const existing = known.filter((row) => !row.deletedAt);
  const missing = without(people, existing);
  if (missing.length === 0) return existing.map((row) => ({ ...row, isNew: false }));

  const created = await tx.$queryRaw<{ id: string; email: string }[]>`
    INSERT INTO "Subscriber" ("id", "workspaceId", "email", "name", "timeZone", "fields", "createdAt", "leftEverything")
    SELECT coalesce(former."id", uuid_v7()), ${workspaceId}, "email", "name", "timeZone",
      coalesce("fields", '{}'), coalesce("createdAt", ${now}), former."leftEverything" IS TRUE
    FROM json_to_recordset(${JSON.stringify(missing)}::json)
      AS person ("email" text, "name" text, "timeZone" text, "fields" jsonb, "createdAt" timestamptz)
    LEFT JOIN LATERAL (
      SELECT "id", "leftEverything" FROM "FormerSubscriber" WHERE "workspaceId" = ${workspaceId}
        AND "addressHash" = address_hash(${workspaceId}, person."email") LIMIT 1) former ON true
    ON CONFLICT DO NOTHING
    RETURNING "id", "email"`;
  await restoreOptOuts(
    work,
    created.map((row) => row.id),
  );
  await recordEvents(
    work,
    "subscriber.created",
    created.map((row) => ({ workspaceId, subscriberId: row.id })),
  );

  // Someone else may have added an address between the lookup and the insert.
  const raced = without(missing, created).map((person) => person.email);
  if (raced.length > 0) existing.push(...(await lock(raced)));
  return [
    ...existing.map((row) => ({ ...row, isNew: false as const })),
    ...created.map(({ id, email }) => ({ id, email, isNew: true as const })),
  ];
}

export async function ensureSubscriber(
  work: Work,
  workspaceId: string,
  person: NewSubscriber,
): Promise<Subscriber & { isNew: boolean }> {
  const [subscriber] = await ensureSubscribers(work, workspaceId, [person]);
  if (!subscriber) throw new Error("A subscriber was removed while it was being added.");
  if (!subscriber.isNew) return subscriber;
  const { id, isNew } = subscriber;
  return { ...(await work.tx.subscriber.findUniqueOrThrow({ where: { id } })), isNew };
}

/** Every change to a subscriber or their memberships takes this lock first. */
export async function lockSubscriber(work: Work, id: string): Promise<Subscriber | null> {
  const [subscriber] = await work.tx.$queryRaw<Subscriber[]>`
    SELECT * FROM "Subscriber" WHERE "id" = ${id} FOR NO KEY UPDATE`;
  return subscriber ?? null;
}

function without(people: NewSubscriber[], rows: { email: string }[]): NewSubscriber[] {
  const emails = new Set(rows.map((row) => row.email));
  return people.filter((person) => !emails.has(person.email));
}
