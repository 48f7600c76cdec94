import { Prisma, type Database, type Thread } from "@dripline/db";
import { searchText } from "../../../platform/database/search-text.ts";
import type { PagedRows } from "../../../platform/graphql/connection.ts";

/** A list's threads, the most lately active first. With a search, those where a post has every word. */
export function searchThreads(
  db: Database,
  listId: string,
  search: string | null | undefined,
): PagedRows<Thread> {
  // The expression is that of the index "Post_search".
  const hasWords = (searchText(search)?.split(/\s+/) ?? []).map(
    (word) => Prisma.sql`
      comparable("subject" || ' ' || coalesce("authorName", '') || ' ' || comparable_address(coalesce("authorEmail", '')) || ' ' || "text")
        LIKE comparable(${`%${word}%`})`,
  );
  const matches =
    hasWords.length === 0
      ? Prisma.sql`"listId" = ${listId}`
      : Prisma.sql`"id" IN (
          SELECT "threadId" FROM "Post" WHERE "listId" = ${listId} AND ${Prisma.join(hasWords, " AND ")})`;
  return {
    rows: (take, before) => db.$queryRaw<Thread[]>`
      SELECT * FROM "Thread"
      WHERE ${matches} ${before ? Prisma.sql`AND "latestSerial" < ${BigInt(before)}` : Prisma.empty}
      ORDER BY "latestSerial" DESC LIMIT ${take}`,
    async count() {
      const [row] = await db.$queryRaw<{ count: number }[]>`
        SELECT count(*)::int FROM "Thread" WHERE ${matches}`;
      return row?.count ?? 0;
    },
    serial: (thread) => thread.latestSerial,
  };
}
