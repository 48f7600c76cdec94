import {
  Prisma,
  SuppressionReason,
  type FormerAddress,
  type Subscriber,
  type Transaction,
} from "@dripline/db";
import { addressKeyOf, type Address } from "./address-key.ts";

/** A link knows its address only by the key. */
export type AddressOrKey =
  Address | { workspaceId: string; email?: string | undefined; addressKey: string };

/** The opt-outs that whoever takes an address starts with. */
export type Inheritance = Pick<FormerAddress, "leftListIds" | "leftEverything" | "suppressedFor">;

/** Who an address is. */
export interface Identity {
  /** Who has it, or whom it was merged into. They may be deleted. */
  subscriber: Subscriber | null;
  /** The person whom it means, even if they have been purged. */
  personId: string | null;
  /** The people who edited it away. It may never have been theirs. */
  earlier: FormerAddress[];
  /** Null while it is a subscriber's, since their own records then decide. */
  inheritance: Inheritance | null;
  /** If so, it may be stored again only for its owner's own sign-up. */
  isErased: boolean;
}

export const STRANGER: Identity = {
  subscriber: null,
  personId: null,
  earlier: [],
  inheritance: null,
  isErased: false,
};

/**
 * Answers "who is this address?", in the order given. Everything that starts from an address asks
 * here. With `lock`, the answers for known addresses hold until the transaction ends.
 */
export async function identify(
  db: Transaction,
  addresses: AddressOrKey[],
  { lock = false } = {},
): Promise<Identity[]> {
  if (addresses.length === 0) return [];
  const forUpdate = lock ? Prisma.sql`FOR NO KEY UPDATE OF found` : Prisma.empty;
  // Looked up one by one: the planner thinks a new workspace is empty, and would scan it for each chunk.
  const holders = await db.$queryRaw<Subscriber[]>`
    SELECT found.* FROM unnest(${addresses.map((each) => each.workspaceId)}::uuid[], ${addresses.map((each) => each.email ?? "")}::text[])
        AS given ("workspaceId", "email"),
      LATERAL (SELECT "id" FROM "Subscriber" WHERE "workspaceId" = given."workspaceId" AND "email" = given."email" LIMIT 1) matched
      JOIN "Subscriber" found USING ("id")
    WHERE found."email" IS NOT DISTINCT FROM given."email" ORDER BY found."id" ${forUpdate}`;
  const keys = addresses.map((each) =>
    "addressKey" in each ? each.addressKey : addressKeyOf(each),
  );
  const former = await db.$queryRaw<FormerAddress[]>`
    SELECT * FROM "FormerAddress" found WHERE "addressKey" = ANY(${keys}::uuid[])
    ORDER BY "addressKey", "subscriberId" ${forUpdate}`;
  const aliasedIds = former.flatMap((row) => (row.isAlias ? row.subscriberId : []));
  const aliased =
    aliasedIds.length === 0
      ? []
      : await db.$queryRaw<Subscriber[]>`
          SELECT * FROM "Subscriber" found WHERE "id" = ANY(${aliasedIds}::uuid[]) ORDER BY "id" ${forUpdate}`;

  const holderOf = new Map(holders.map((row) => [`${row.workspaceId} ${row.email}`, row]));
  const byId = new Map(aliased.map((row) => [row.id, row]));
  const rowsOf = new Map<string | undefined, FormerAddress[]>();
  for (const row of former)
    rowsOf.set(row.addressKey, [...(rowsOf.get(row.addressKey) ?? []), row]);
  return addresses.map(({ workspaceId, email }, index) =>
    identityOf(holderOf.get(`${workspaceId} ${email}`), rowsOf.get(keys[index]) ?? [], byId),
  );
}

export async function identifyOne(
  db: Transaction,
  address: AddressOrKey,
  options?: { lock: boolean },
): Promise<Identity> {
  return (await identify(db, [address], options))[0] ?? STRANGER;
}

function identityOf(
  holder: Subscriber | undefined,
  rows: FormerAddress[],
  subscribers: Map<string, Subscriber>,
): Identity {
  if (!holder && rows.length === 0) return STRANGER;
  const alias = rows.find((row) => row.isAlias);
  const earlier = rows.filter((row) => !row.isAlias);
  const subscriber = holder ?? (alias && subscribers.get(alias.subscriberId)) ?? null;
  // Once it has become a person of its own, what its earlier people do no longer counts.
  const deciding = alias ? [alias] : earlier;
  return {
    subscriber,
    personId: subscriber?.id ?? alias?.subscriberId ?? null,
    earlier,
    inheritance: subscriber ? null : inheritanceOf(deciding),
    isErased: holder ? holder.erased : deciding.some((row) => row.erased),
  };
}

function inheritanceOf(rows: FormerAddress[]): Inheritance {
  return {
    leftListIds: [...new Set(rows.flatMap((row) => row.leftListIds))],
    leftEverything: rows.some((row) => row.leftEverything),
    suppressedFor:
      Object.values(SuppressionReason).findLast((reason) =>
        rows.some((row) => row.suppressedFor === reason),
      ) ?? null,
  };
}

/** Of addresses that belong to no workspace in particular, those that some workspace has erased. */
export async function erasedAnywhere(db: Transaction, emails: string[]): Promise<Set<string>> {
  if (emails.length === 0) return new Set();
  const rows = await db.$queryRaw<{ email: string }[]>`
    SELECT given."email" FROM unnest(${emails}::text[]) AS given ("email"), "Workspace" w
    WHERE EXISTS (SELECT FROM "FormerAddress" WHERE "addressKey" = address_key(w."id", given."email") AND "erased")`;
  return new Set(rows.map(({ email }) => email));
}
