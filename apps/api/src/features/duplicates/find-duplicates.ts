import type { Database } from "@dripline/db";
import { intendedDomain } from "./mistyped-domains.ts";

export interface DuplicatePair {
  /** The one to suggest keeping: the rightly spelt address, then the one without a tag, then the older. */
  keepId: string;
  otherId: string;
  reason: "GMAIL_DOTS" | "PLUS_TAG" | "MISTYPED_DOMAIN";
  totalCount: number;
}

/** Pairs whose addresses lead, or were probably meant to lead, to one mailbox. */
export async function findDuplicates(
  db: Database,
  workspaceId: string,
  take: number,
): Promise<DuplicatePair[]> {
  const domains = await db.$queryRaw<{ domain: string }[]>`
    SELECT DISTINCT split_part("email", '@', 2) AS "domain" FROM "Subscriber" WHERE "workspaceId" = ${workspaceId}`;
  const corrections = Object.fromEntries(
    domains.flatMap(({ domain }) => {
      const intended = intendedDomain(domain);
      return intended ? [[domain, intended]] : [];
    }),
  );

  return db.$queryRaw`
    WITH parts AS (
      SELECT "id", "serial", split_part("email", '@', 1) AS "local", split_part("email", '@', 2) AS "written",
        ${JSON.stringify(corrections)}::jsonb->>split_part("email", '@', 2) AS "intended"
      FROM "Subscriber" WHERE "workspaceId" = ${workspaceId} AND "deletedAt" IS NULL),
    mailboxes AS (
      SELECT *, CASE WHEN coalesce("intended", "written") IN ('gmail.com', 'googlemail.com')
          THEN replace(split_part("local", '+', 1), '.', '') || '@gmail.com'
          ELSE split_part("local", '+', 1) || '@' || coalesce("intended", "written") END AS "mailbox"
      FROM parts),
    ranked AS (
      SELECT *, first_value("id") OVER (
        PARTITION BY "mailbox" ORDER BY "intended" IS NOT NULL, "local" LIKE '%+%', "serial") AS "keepId"
      FROM mailboxes)
    SELECT "keepId", "id" AS "otherId", (count(*) OVER ())::int AS "totalCount",
      CASE WHEN "intended" IS NOT NULL THEN 'MISTYPED_DOMAIN' WHEN "local" LIKE '%+%' THEN 'PLUS_TAG' ELSE 'GMAIL_DOTS' END AS "reason"
    FROM ranked
    WHERE "id" <> "keepId" AND NOT EXISTS (
      SELECT FROM "DistinctPair" p
      WHERE p."subscriberId" = least(ranked."id", "keepId") AND p."otherId" = greatest(ranked."id", "keepId"))
    ORDER BY "serial" DESC LIMIT ${take}`;
}
