import type { Consent } from "@dripline/db";
import type { PagedRows } from "../../../platform/graphql/connection.ts";
import type { Context } from "../../../platform/graphql/context.ts";

/** One membership's consents. All the memberships in a request share one statement for each part. */
export function consentHistory(context: Context, membershipId: string): PagedRows<Consent> {
  const { db } = context.services;

  async function pages(
    ids: readonly string[],
    take: number,
    before?: string,
  ): Promise<Consent[][]> {
    const rows = await db.$queryRaw<Consent[]>`
      SELECT page.* FROM unnest(${[...new Set(ids)]}::uuid[]) AS membership ("id"), LATERAL (
        SELECT * FROM "Consent" c
        WHERE c."membershipId" = membership."id" AND (c."id" < ${before ?? null}::uuid) IS NOT FALSE
        ORDER BY c."id" DESC LIMIT ${take}) page
      ORDER BY page."id" DESC`;
    return ids.map((id) => rows.filter((row) => row.membershipId === id));
  }

  async function counts(ids: readonly string[]): Promise<number[]> {
    const where = { membershipId: { in: [...ids] } };
    const rows = await db.consent.groupBy({ by: "membershipId", where, _count: true });
    return ids.map((id) => rows.find((row) => row.membershipId === id)?._count ?? 0);
  }

  return {
    rows: (take, before) =>
      context
        .loader(`consents ${take} ${before}`, (ids) => pages(ids, take, before))
        .load(membershipId),
    count: () => context.loader("consent counts", counts).load(membershipId),
  };
}
