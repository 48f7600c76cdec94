import { randomUUID } from "node:crypto";
import { Prisma } from "@dripline/db";
import type { Work } from "../../../platform/database/work.ts";
import { addressKeyOf } from "./address-key.ts";
import type { AddressOrKey, Inheritance } from "./identify.ts";

const { sql } = Prisma;

const LEFT_LIST_IDS = sql`ARRAY(
  SELECT "listId" FROM "Membership" WHERE "subscriberId" = s."id" AND "status" = 'UNSUBSCRIBED')`;

/** Makes a person of an address that means nobody, so that it can hold opt-outs. Gives their id. */
export async function rememberAddress(
  { tx, now }: Work,
  address: AddressOrKey,
  known: Partial<Inheritance> & { erased?: boolean } = {},
): Promise<string> {
  const { workspaceId } = address;
  const addressKey = "addressKey" in address ? address.addressKey : addressKeyOf(address);
  await tx.formerAddress.createMany({
    data: {
      ...known,
      workspaceId,
      addressKey,
      subscriberId: randomUUID(),
      isAlias: true,
      endedAt: now,
    },
    skipDuplicates: true,
  });
  const alias = await tx.formerAddress.findFirstOrThrow({ where: { addressKey, isAlias: true } });
  return alias.subscriberId;
}

/** Records each subscriber's present address, with their opt-outs, before they cease to have it. */
export async function keepAddresses(
  { tx, now }: Work,
  ids: string[],
  { isAlias }: { isAlias: boolean },
): Promise<void> {
  // An opt-out for an unknown address can race with its arrival, and leave it a second person.
  await tx.$executeRaw`
    DELETE FROM "FormerAddress" f USING "Subscriber" s WHERE s."id" = ANY(${ids}::uuid[])
      AND f."addressKey" = address_key(s."workspaceId", s."email") AND f."isAlias" AND f."subscriberId" <> s."id"`;
  await tx.$executeRaw`
    INSERT INTO "FormerAddress"
      ("workspaceId", "addressKey", "subscriberId", "isAlias", "email", "leftListIds", "leftEverything", "erased", "endedAt")
    SELECT "workspaceId", address_key("workspaceId", "email"), "id", ${isAlias}, "email", ${LEFT_LIST_IDS},
      "leftEverything", "erased", ${now}
    FROM "Subscriber" s WHERE "id" = ANY(${ids}::uuid[])
    ON CONFLICT ("addressKey", "subscriberId") DO NOTHING`;
}

/** Removes subscribers for good. A hash of each of their addresses stays, with what they had left. */
export async function purgeSubscribers(work: Work, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  await keepAddresses(work, ids, { isAlias: true });
  // An alias takes the person's opt-outs as they stand. An edited address keeps those that they have since taken back.
  await work.tx.$executeRaw`
    UPDATE "FormerAddress" f SET "email" = NULL,
      "leftListIds" = CASE WHEN "isAlias" AND NOT s."erased" THEN ${LEFT_LIST_IDS} ELSE "leftListIds" END,
      "leftEverything" = CASE WHEN "isAlias" THEN s."leftEverything" ELSE f."leftEverything" END
    FROM "Subscriber" s WHERE s."id" = ANY(${ids}::uuid[]) AND f."subscriberId" = s."id"`;
  await work.tx.$executeRaw`DELETE FROM "Subscriber" WHERE "id" = ANY(${ids}::uuid[])`;
}

/** Makes another person's id and addresses those of a subscriber, whose opt-outs then cover them too. */
export async function takeOverPerson(
  { tx }: Work,
  { id, workspaceId }: { id: string; workspaceId: string },
  otherId: string,
): Promise<void> {
  await tx.mergedSubscriber.updateMany({
    where: { subscriberId: otherId },
    data: { subscriberId: id },
  });
  await tx.mergedSubscriber.create({ data: { id: otherId, workspaceId, subscriberId: id } });
  // Both may have had the same address. The subscriber's present one is no former address.
  await tx.$executeRaw`
    WITH taken AS (DELETE FROM "FormerAddress" WHERE "subscriberId" IN (${id}, ${otherId}) RETURNING *)
    INSERT INTO "FormerAddress" ("workspaceId", "addressKey", "subscriberId", "isAlias", "email",
      "leftListIds", "leftEverything", "suppressedFor", "erased", "endedAt")
    SELECT s."workspaceId", "addressKey", s."id", bool_or("isAlias"), max(taken."email"),
      ARRAY(SELECT unnest("leftListIds") FROM taken same WHERE same."addressKey" = taken."addressKey"
        UNION SELECT unnest(${LEFT_LIST_IDS})),
      bool_or(taken."leftEverything") OR s."leftEverything", max("suppressedFor"), bool_or(taken."erased"), max("endedAt")
    FROM taken, "Subscriber" s
    WHERE s."id" = ${id} AND "addressKey" <> address_key(s."workspaceId", s."email")
    GROUP BY s."id", "addressKey"`;
}

/** An opt-out covers every address that a person has had, or an old file would bring one back. */
export async function leaveListUnderFormerAddresses(
  { tx }: Work,
  ids: string[],
  listId: string,
): Promise<void> {
  await tx.formerAddress.updateMany({
    where: { subscriberId: { in: ids }, NOT: { leftListIds: { has: listId } } },
    data: { leftListIds: { push: listId } },
  });
}

/** From now on only their own confirmation puts them on a list, under any address that they have had. */
export async function markLeftEverything({ tx }: Work, id: string): Promise<void> {
  const data = { leftEverything: true };
  await tx.subscriber.updateMany({ where: { id }, data });
  await tx.formerAddress.updateMany({ where: { subscriberId: id }, data });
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
  await tx.formerAddress.updateMany({
    where: { workspaceId, leftListIds: { has: listId } },
    data: { leftEverything: true },
  });
}
