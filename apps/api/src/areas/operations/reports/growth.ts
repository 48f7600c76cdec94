import { Prisma, type Transaction } from "@dripline/db";
import { addToTotals } from "../../../platform/database/totals.ts";
import type { Work } from "../../../platform/database/work.ts";

/** In `TimedTotal`, the change in active subscribers. In `Total`, the sum of those changes. */
export const GROWTH = "growth";

// Each list's active subscribers, counted for the list and its workspace, and the growth recorded
// so far.
const SIZES = Prisma.sql`
  SELECT "workspaceId", unnest(ARRAY["workspaceId", "subjectId"]) AS "subjectId", "amount" AS "active", 0 AS "noted"
  FROM "Total" WHERE "name" = 'memberships.ACTIVE'
  UNION ALL SELECT "workspaceId", "subjectId", 0, "amount" FROM "Total" WHERE "name" = ${GROWTH}`;

/**
 * Records how much each list's size has changed since the last run. Using the size covers every way
 * of leaving, including deletion, erasure and merging, with no code in any of them.
 */
export async function recordGrowth({ tx, now }: Work): Promise<void> {
  const changes = Prisma.sql`
    SELECT "workspaceId", "subjectId", ${GROWTH}, sum("active" - "noted") FROM (${SIZES}) sizes
    GROUP BY 1, 2 HAVING sum("active" - "noted") <> 0`;
  await tx.$executeRaw`
    WITH moved AS (${addToTotals(changes)} RETURNING *)
    INSERT INTO "TimedTotal" ("workspaceId", "subjectId", "name", "at", "amount")
    SELECT "workspaceId", "subjectId", "name", quarter_hour(${now}), "amount" FROM moved`;
}

export interface Size {
  active: number;
  noted: number;
}

export async function readSizes(
  db: Transaction,
  workspaceId: string,
  subjectIds: readonly string[],
): Promise<Size[]> {
  const rows = await db.$queryRaw<(Size & { subjectId: string })[]>`
    SELECT "subjectId", sum("active")::int AS "active", sum("noted")::int AS "noted" FROM (${SIZES}) sizes
    WHERE "workspaceId" = ${workspaceId} GROUP BY 1`;
  return subjectIds.map(
    (id) => rows.find((row) => row.subjectId === id) ?? { active: 0, noted: 0 },
  );
}
