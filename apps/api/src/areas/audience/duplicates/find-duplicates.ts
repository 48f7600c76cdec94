import { Prisma, type Database } from "@dripline/db";
import { canonicalAddressesOf, domainCorrections } from "./canonical-addresses.ts";

export interface DuplicatePair {
  /** The one to suggest keeping: the rightly spelt address, then the one without a tag, then the older. */
  keepId: string;
  otherId: string;
  reason: "GMAIL_DOTS" | "PLUS_TAG" | "MISTYPED_DOMAIN";
  totalCount: number;
}

export interface Duplicates {
  pairs: DuplicatePair[];
  /** Null if all subscribers were checked just now. */
  scannedAt: Date | null;
}

/** Pairs of subscribers who have the same canonical address. */
export async function findDuplicates(
  db: Database,
  workspaceId: string,
  take: number,
): Promise<Duplicates> {
  const scan = await db.duplicateScan.findUnique({
    where: { workspaceId },
    select: { scannedAt: true, corrections: true },
  });
  const among = scan
    ? Prisma.sql`"id" IN (SELECT unnest("subscriberIds") FROM "DuplicateScan" WHERE "workspaceId" = ${workspaceId})`
    : Prisma.sql`"workspaceId" = ${workspaceId}`;
  const corrections = scan?.corrections ?? (await domainCorrections(db, among));

  const pairs = await db.$queryRaw<DuplicatePair[]>`
    WITH addresses AS (${canonicalAddressesOf(among, corrections)}),
    ranked AS (
      SELECT *, first_value("id") OVER (
        PARTITION BY "canonical" ORDER BY "intended" IS NOT NULL, "local" LIKE '%+%', "serial") AS "keepId"
      FROM addresses)
    SELECT "keepId", "id" AS "otherId", (count(*) OVER ())::int AS "totalCount",
      CASE WHEN "intended" IS NOT NULL THEN 'MISTYPED_DOMAIN' WHEN "local" LIKE '%+%' THEN 'PLUS_TAG' ELSE 'GMAIL_DOTS' END AS "reason"
    FROM ranked
    WHERE "id" <> "keepId" AND NOT EXISTS (
      SELECT FROM "DistinctPair" p
      WHERE p."subscriberId" = least(ranked."id", "keepId") AND p."otherId" = greatest(ranked."id", "keepId"))
    ORDER BY "serial" DESC LIMIT ${take}`;
  return { pairs, scannedAt: scan?.scannedAt ?? null };
}
