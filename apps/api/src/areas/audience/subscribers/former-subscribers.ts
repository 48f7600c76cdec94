import { Prisma, type Transaction } from "@dripline/db";
import { addSeconds, DAY } from "../../../platform/clock.ts";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import type { Services } from "../../../platform/services.ts";

export const UNDO_DAYS = 30;
const PURGE_CHUNK = 1000;

/** Removes subscribers for good. A hash of each address stays, with the lists that they left. */
export async function purgeSubscribers({ tx }: Work, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  // An address that was set by an edit may have an older `FormerSubscriber` row, which this one
  // takes over.
  await tx.$executeRaw`
    UPDATE "FormerSubscriber" former SET "id" = s."id", "mergedIntoId" = NULL FROM "Subscriber" s
    WHERE s."id" = ANY(${ids}::uuid[]) AND former."workspaceId" = s."workspaceId"
      AND former."addressHash" = address_hash(s."workspaceId", s."email")`;
  await recordFormerSubscribers(tx, ids, Prisma.sql`s."id"`);
  await tx.$executeRaw`DELETE FROM "Subscriber" WHERE "id" = ANY(${ids}::uuid[])`;
}

/**
 * Runs before an address is changed. The subscriber keeps their id, so the old address gets a new
 * one.
 */
export async function keepOptOutsOfAddress({ tx }: Work, id: string): Promise<void> {
  await recordFormerSubscribers(tx, [id], Prisma.sql`uuid_v7()`);
}

async function recordFormerSubscribers(
  tx: Transaction,
  ids: string[],
  formerId: Prisma.Sql,
): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO "FormerSubscriber" ("id", "workspaceId", "addressHash", "leftEverything", "leftListIds")
    SELECT ${formerId}, s."workspaceId", address_hash(s."workspaceId", s."email"), s."leftEverything",
      ARRAY(SELECT "listId" FROM "Membership" WHERE "subscriberId" = s."id" AND "status" = 'UNSUBSCRIBED')
    FROM "Subscriber" s WHERE s."id" = ANY(${ids}::uuid[])
    ON CONFLICT ("workspaceId", "addressHash") DO UPDATE
      SET "leftListIds" = "FormerSubscriber"."leftListIds" || excluded."leftListIds",
        "leftEverything" = "FormerSubscriber"."leftEverything" OR excluded."leftEverything"`;
}

/** Gives returning addresses their opt-outs back, as ordinary unsubscribed memberships. */
export async function restoreOptOuts({ tx, now }: Work, ids: string[]): Promise<void> {
  await tx.$executeRaw`
    WITH former AS (DELETE FROM "FormerSubscriber" WHERE "id" = ANY(${ids}::uuid[]) RETURNING *),
    suppressed AS (
      INSERT INTO "Suppression" ("workspaceId", "email", "reason", "createdAt")
      SELECT s."workspaceId", s."email", "suppressedFor", ${now}
      FROM former JOIN "Subscriber" s USING ("id") WHERE "suppressedFor" IS NOT NULL
      ON CONFLICT DO NOTHING),
    restored AS (
      INSERT INTO "Membership" ("workspaceId", "listId", "subscriberId", "status", "createdAt", "changedAt")
      SELECT former."workspaceId", list."id", former."id", 'UNSUBSCRIBED', ${now}, ${now}
      FROM former JOIN "List" list ON list."id" = ANY(former."leftListIds")
      RETURNING *)
    INSERT INTO "Consent" ("workspaceId", "membershipId", "action", "source", "occurredAt")
    SELECT "workspaceId", "id", 'UNSUBSCRIBED', 'EARLIER_RECORD', ${now} FROM restored`;
}

/** An opt-out also covers the addresses that were merged into this person's, or an import would bring those back. */
export async function leaveListUnderOldAddresses(
  { tx }: Work,
  ids: string[],
  listId: string,
): Promise<void> {
  await tx.formerSubscriber.updateMany({
    where: { mergedIntoId: { in: ids }, NOT: { leftListIds: { has: listId } } },
    data: { leftListIds: { push: listId } },
  });
}

/** Records an opt-out for people who have been purged, without recreating them. */
export async function recordPurgedOptOuts(
  { tx }: Work,
  ids: string[],
  listId: string,
): Promise<void> {
  await tx.$executeRaw`
    UPDATE "FormerSubscriber" SET "leftListIds" = array_remove("leftListIds", ${listId}::uuid) || ${listId}::uuid
    WHERE "id" = ANY(${ids}::uuid[])`;
}

/** From now on only their own confirmation puts them on a list, under any address that they have had. */
export async function markLeftEverything({ tx }: Work, id: string): Promise<void> {
  const data = { leftEverything: true };
  await tx.subscriber.updateMany({ where: { id }, data });
  await tx.formerSubscriber.updateMany({ where: { OR: [{ id }, { mergedIntoId: id }] }, data });
}

/** A deleted list takes its opt-outs with it, so those who are active nowhere else count as having left everything. */
export async function keepOptOutsOfList(
  { tx }: Work,
  workspaceId: string,
  listId: string,
): Promise<void> {
  await tx.$executeRaw`
    UPDATE "Subscriber" s SET "leftEverything" = true FROM "Membership" m
    WHERE m."listId" = ${listId} AND m."status" = 'UNSUBSCRIBED' AND s."id" = m."subscriberId"
      AND NOT EXISTS (SELECT FROM "Membership" WHERE "subscriberId" = s."id" AND "status" = 'ACTIVE')`;
  await tx.formerSubscriber.updateMany({
    where: { workspaceId, leftListIds: { has: listId } },
    data: { leftEverything: true },
  });
}

/** The subscriber that an id in an old link now refers to, which after a merge is another one. */
export async function currentSubscriberId(db: Transaction, id: string): Promise<string> {
  return (await db.formerSubscriber.findUnique({ where: { id } }))?.mergedIntoId ?? id;
}

/** Purges some of those whose deletion can no longer be undone. True if more may be left. */
export function purgeExpiredDeletions(services: Services): Promise<boolean> {
  return inTransaction(services, async (work) => {
    const expired = await work.tx.$queryRaw<{ id: string }[]>`
      SELECT "id" FROM "Subscriber" WHERE "deletedAt" < ${addSeconds(work.now, -UNDO_DAYS * DAY)}
      LIMIT ${PURGE_CHUNK} FOR UPDATE SKIP LOCKED`;
    await purgeSubscribers(
      work,
      expired.map((row) => row.id),
    );
    return expired.length === PURGE_CHUNK;
  });
}
