import type { Prisma } from "@dripline/db";
import type { Work } from "../services.ts";

/** Deletes the events that meet a condition, and gives their ids. */
export async function removeEvents({ tx }: Work, condition: Prisma.Sql): Promise<bigint[]> {
  const removed = await tx.$queryRaw<{ id: bigint }[]>`
    DELETE FROM "Event" WHERE ${condition} RETURNING "id"`;
  return removed.map(({ id }) => id);
}
