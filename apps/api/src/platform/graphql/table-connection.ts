import { Prisma, type Transaction } from "@dripline/db";
import { connection, newestFirst, type Connection } from "./connection.ts";

/** The part of a Prisma model that paging needs. */
interface Table<Node, Where> {
  findMany(query: { where: Where; take: number; orderBy: { id: "desc" } }): Promise<Node[]>;
  count(query: { where: Where }): Promise<number>;
}

/** Matching rows, newest first, for a condition that only SQL can express. */
export function sqlConnection<Node extends { id: string }>(
  page: Parameters<typeof connection>[0],
  db: Transaction,
  tableAndWhere: Prisma.Sql,
): Connection<Node> {
  return connection(page, {
    rows: (take, before) => db.$queryRaw<Node[]>`
      SELECT * FROM ${tableAndWhere} ${before ? Prisma.sql`AND "id" < ${before}` : Prisma.empty}
      ORDER BY "id" DESC LIMIT ${take}`,
    async count() {
      const [row] = await db.$queryRaw<
        { count: number }[]
      >`SELECT count(*)::int FROM ${tableAndWhere}`;
      return row?.count ?? 0;
    },
  });
}

/** A table's matching rows, newest first. */
export function tableConnection<Node extends { id: string }, Where extends object>(
  page: Parameters<typeof connection>[0],
  table: Table<Node, NoInfer<Where>>,
  where: Where,
): Connection<Node> {
  return connection(page, {
    rows: (take, before) => table.findMany(newestFirst(where, take, before)),
    count: () => table.count({ where }),
  });
}
