import { connection, newestFirst, type Connection } from "./connection.ts";

/** The part of a Prisma model that paging needs. */
interface Table<Node, Where> {
  findMany(query: { where: Where; take: number; orderBy: { id: "desc" } }): Promise<Node[]>;
  count(query: { where: Where }): Promise<number>;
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
