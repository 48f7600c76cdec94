import { Prisma } from "@dripline/db";
import { addSeconds, MINUTE } from "../../../platform/clock.ts";
import type { Job } from "../../../platform/jobs/jobs.ts";
import type { Services } from "../../../platform/services.ts";
import { canonicalAddressesOf, domainCorrections } from "./canonical-addresses.ts";

/** Up to this many subscribers, a full scan is quick enough to do on each request. */
const MAX_UNSCANNED = 20_000;
const FRESH_SECONDS = 15 * MINUTE;

export function duplicateScanJob(services: Services): Job {
  return {
    name: "duplicates.scan",
    lane: "slow",
    everySeconds: FRESH_SECONDS,
    run: () => scanNextWorkspace(services),
  };
}

/**
 * Finds the shared canonical addresses in one large workspace whose scan is stale. True if there
 * was one.
 */
export async function scanNextWorkspace(
  { db, clock }: Services,
  maxUnscanned = MAX_UNSCANNED,
): Promise<boolean> {
  const now = clock.now();
  const large = Prisma.sql`
    SELECT "workspaceId" FROM "Total" WHERE "subjectId" = "workspaceId" AND "name" = 'subscribers'
    GROUP BY 1 HAVING sum("amount") > ${maxUnscanned}`;
  await db.$executeRaw`DELETE FROM "DuplicateScan" WHERE "workspaceId" NOT IN (${large})`;
  const [next] = await db.$queryRaw<{ workspaceId: string }[]>`
    SELECT "workspaceId" FROM (${large}) large LEFT JOIN "DuplicateScan" USING ("workspaceId")
    WHERE "scannedAt" IS NULL OR "scannedAt" <= ${addSeconds(now, -FRESH_SECONDS)}
    ORDER BY "scannedAt" NULLS FIRST LIMIT 1`;
  if (!next) return false;

  const everyone = Prisma.sql`"workspaceId" = ${next.workspaceId}`;
  const corrections = await domainCorrections(db, everyone);
  await db.$executeRaw`
    INSERT INTO "DuplicateScan" ("workspaceId", "scannedAt", "corrections", "subscriberIds")
    VALUES (${next.workspaceId}, ${now}, ${JSON.stringify(corrections)}::jsonb, ARRAY(
      SELECT unnest(array_agg("id")) FROM (${canonicalAddressesOf(everyone, corrections)}) addresses
      GROUP BY "canonical" COLLATE "C" HAVING count(*) > 1))
    ON CONFLICT ("workspaceId") DO UPDATE
      SET "scannedAt" = excluded."scannedAt", "corrections" = excluded."corrections",
        "subscriberIds" = excluded."subscriberIds"`;
  return true;
}
