import { Prisma, type Transaction } from "@dripline/db";

export const ROWS_PER_DELETE = 5000;

/**
 * Deletes one batch from the front of a table whose ids are in order of creation, so that it needs no
 * index on a time, and costs little when nothing is old. True if there may be more.
 */
export async function deleteOld(
  db: Transaction,
  table: "Batch" | "Feedback",
  { isDone, isOld }: { isDone: Prisma.Sql; isOld: Prisma.Sql },
): Promise<boolean> {
  const name = Prisma.raw(`"${table}"`);
  // eslint-disable-next-line dripline/own-tables -- Its type allows only tables of this area.
  const count = await db.$executeRaw`
    DELETE FROM ${name} WHERE ${isDone} AND "id" = ANY(ARRAY(
      SELECT "id" FROM (SELECT * FROM ${name} WHERE ${isDone} ORDER BY "id" LIMIT ${ROWS_PER_DELETE}) front
      WHERE ${isOld}))`;
  return count === ROWS_PER_DELETE;
}
