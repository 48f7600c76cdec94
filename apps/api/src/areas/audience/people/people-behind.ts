import { isDeepStrictEqual } from "node:util";
import type { Transaction } from "@dripline/db";
import type { Work } from "../../../platform/database/work.ts";
import { identify, STRANGER, type AddressOrKey } from "./identify.ts";

/** Where an opt-out or a complaint comes from: an address, and the person who was mailed there if that is known. */
export type Addressee = AddressOrKey & { subscriberId?: string | null | undefined; at?: Date };

/**
 * For each addressee, locks and gives everyone whom their opt-out covers, purged people too: the
 * person whom the message went to, and whoever has its address now. With no message to go by, it
 * is also whoever may have had the address at the time, since in doubt nobody is mailed.
 */
export async function lockPeopleBehind({ tx }: Work, addressees: Addressee[]): Promise<string[][]> {
  // A merge or an edit that had to be waited for changes the answer.
  for (let locked: string[][] | undefined; ;) {
    const people = await peopleBehind(tx, addressees);
    if (isDeepStrictEqual(people, locked)) return people;
    const ids = people.flat();
    await tx.$executeRaw`SELECT FROM "Subscriber" WHERE "id" = ANY(${ids}::uuid[]) ORDER BY "id" FOR NO KEY UPDATE`;
    await tx.$executeRaw`SELECT FROM "FormerAddress" WHERE "subscriberId" = ANY(${ids}::uuid[]) FOR NO KEY UPDATE`;
    locked = people;
  }
}

async function peopleBehind(db: Transaction, addressees: Addressee[]): Promise<string[][]> {
  const identities = await identify(db, addressees);
  const mailed = await presentIds(
    db,
    addressees.flatMap((each) => each.subscriberId ?? []),
  );
  return addressees.map(({ subscriberId, at }, index) => {
    const { personId, earlier } = identities[index] ?? STRANGER;
    const recipient = mailed.get(subscriberId ?? "");
    const mayHaveHadIt = earlier.filter(({ endedAt }) => !personId || (at && endedAt > at));
    const ids = recipient ? [recipient] : mayHaveHadIt.map((row) => row.subscriberId);
    return [...new Set(ids.concat(personId ?? []))];
  });
}

/** Whom these ids from old mail mean now, past any merge. An id that means nobody is left out. */
export async function presentIds(db: Transaction, ids: string[]): Promise<Map<string, string>> {
  if (ids.length === 0) return new Map();
  const rows = await db.$queryRaw<{ id: string; presentId: string }[]>`
    SELECT "id", "id" AS "presentId" FROM "Subscriber" WHERE "id" = ANY(${ids}::uuid[])
    UNION SELECT "subscriberId", "subscriberId" FROM "FormerAddress" WHERE "subscriberId" = ANY(${ids}::uuid[])
    UNION SELECT "id", "subscriberId" FROM "MergedSubscriber" WHERE "id" = ANY(${ids}::uuid[])`;
  return new Map(rows.map(({ id, presentId }) => [id, presentId]));
}
