import { Prisma, type Database, type Transaction } from "@dripline/db";

/** A subject's stored counts by name, such as `memberships.ACTIVE`; zero where there is none. */
export type Totals = (name: string) => number;

export async function readTotals(
  db: Transaction,
  subjectIds: readonly string[],
): Promise<Totals[]> {
  const rows = await db.total.groupBy({
    by: ["subjectId", "name"],
    where: { subjectId: { in: [...subjectIds] } },
    _sum: { amount: true },
  });
  const amounts = new Map(rows.map((row) => [`${row.subjectId} ${row.name}`, row._sum.amount]));
  return subjectIds.map((subjectId) => (name) => amounts.get(`${subjectId} ${name}`) ?? 0);
}

/** A statement that adds to totals. `changes` selects a workspace id, a subject id, a name and an amount. */
export function addToTotals(changes: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`INSERT INTO "Total" ("workspaceId", "subjectId", "name", "amount") ${changes}`;
}

/** Folds the changes that triggers appended into one row per count, so that reads stay short. */
export async function compactTotals(db: Database): Promise<void> {
  await db.$executeRaw`
    WITH changes AS (
      DELETE FROM "Total" WHERE "id" IN (
        SELECT "id" FROM "Total"
        WHERE ("subjectId", "name") IN (
          SELECT "subjectId", "name" FROM "Total" GROUP BY 1, 2 HAVING count(*) > 1)
        FOR UPDATE SKIP LOCKED)
      RETURNING *)
    INSERT INTO "Total" ("workspaceId", "subjectId", "name", "amount")
    SELECT "workspaceId", "subjectId", "name", sum("amount") FROM changes
    GROUP BY 1, 2, 3 HAVING sum("amount") <> 0`;
}
