import type { Transaction } from "@dripline/db";

export const MAX_LINKS = 25;

export interface TopLink {
  url: string;
  clicked: number;
}

/** For each follow-up or broadcast, its tracked links, the most followed first. */
export async function readTopLinks(
  db: Transaction,
  sourceIds: readonly string[],
): Promise<TopLink[][]> {
  const rows = await db.$queryRaw<(TopLink & { sourceId: string })[]>`
    SELECT l."sourceId", l."template" AS "url", coalesce(sum(t."amount"), 0)::int AS "clicked"
    FROM "Link" l LEFT JOIN "Total" t ON t."subjectId" = l."sourceId" AND t."name" = 'link.' || l."key"
    WHERE l."sourceId" = ANY(${sourceIds}::uuid[])
    GROUP BY l."sourceId", l."key" ORDER BY "clicked" DESC, "url"`;
  return sourceIds.map((id) => rows.filter((row) => row.sourceId === id).slice(0, MAX_LINKS));
}
