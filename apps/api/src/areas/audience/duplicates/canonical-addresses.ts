import { Prisma, type Database } from "@dripline/db";
import { intendedDomain } from "./mistyped-domains.ts";

/** For the subscribers that meet a condition, each mistyped domain and the one that was meant. */
export async function domainCorrections(
  db: Database,
  among: Prisma.Sql,
): Promise<Prisma.JsonObject> {
  const domains = await db.$queryRaw<{ domain: string }[]>`
    SELECT DISTINCT split_part("email", '@', 2) AS "domain" FROM "Subscriber" WHERE ${among}`;
  return Object.fromEntries(
    domains.flatMap(({ domain }) => {
      const intended = intendedDomain(domain);
      return intended ? [[domain, intended]] : [];
    }),
  );
}

/**
 * A query for those subscribers, each with their canonical address: no plus tag, domain typo or
 * Gmail dots.
 */
export function canonicalAddressesOf(among: Prisma.Sql, corrections: Prisma.JsonValue): Prisma.Sql {
  return Prisma.sql`
    SELECT *, CASE WHEN coalesce("intended", "written") IN ('gmail.com', 'googlemail.com')
        THEN replace(split_part("local", '+', 1), '.', '') || '@gmail.com'
        ELSE split_part("local", '+', 1) || '@' || coalesce("intended", "written") END AS "canonical"
    FROM (
      SELECT "id", "serial", split_part("email", '@', 1) AS "local", split_part("email", '@', 2) AS "written",
        ${JSON.stringify(corrections)}::jsonb->>split_part("email", '@', 2) AS "intended"
      FROM "Subscriber" WHERE ${among} AND "deletedAt" IS NULL) parts`;
}
