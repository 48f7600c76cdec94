import { Prisma, type Transaction } from "@dripline/db";
import { readTotals } from "../../../../platform/database/totals.ts";
import { countInLog } from "./message.ts";

const { sql } = Prisma;

/** Up to this many messages, fetching and sorting them is quicker than scanning the ledger. */
export const MAX_SORTED = 10_000;
const SLACK_MS = 10 * 60_000;

/** The follow-ups and broadcasts whose subject, less its Liquid, fits a LIKE pattern. */
export async function sourcesBySubject(
  db: Transaction,
  workspaceId: string,
  pattern: Prisma.Sql,
): Promise<string[]> {
  const rows = await db.$queryRaw<{ id: string }[]>`
    SELECT "id" FROM (
      SELECT "id", "subject" FROM "Broadcast" WHERE "workspaceId" = ${workspaceId} AND "startedAt" IS NOT NULL
      UNION ALL SELECT "id", "subject" FROM "FollowUp" WHERE "workspaceId" = ${workspaceId}) sources
    WHERE comparable(regexp_replace("subject", '[{][{%].*?[%}][}]', '', 'g')) LIKE ${pattern}`;
  return rows.map(({ id }) => id);
}

/**
 * Where to find the messages of these sources, as tables like "Message". No index has a source's
 * messages in order, since it would slow all sending; but a broadcast's lie in one range of ids.
 */
export async function copiesOf(db: Transaction, sourceIds: string[]): Promise<Prisma.Sql[]> {
  if (sourceIds.length === 0) return [];
  const totals = await readTotals(db, sourceIds);
  const sizes = totals.map((each) => countInLog(each));
  const large = sourceIds.filter((_id, index) => (sizes[index] ?? 0) > MAX_SORTED);
  const ranges = await broadcastIdRanges(db, large);
  const small = sourceIds.filter((id) => !large.includes(id));
  const spread = large.filter((id) => !ranges.has(id));
  const among = (ids: string[]): Prisma.Sql =>
    sql`SELECT * FROM "Message" WHERE "sourceId" = ANY(${ids}::uuid[])`;
  return [
    // OFFSET keeps Postgres from scanning the ledger in order, hoping to reach the LIMIT early.
    ...(small.length > 0 ? [sql`(${among(small)} OFFSET 0)`] : []),
    ...(spread.length > 0 ? [sql`(${among(spread)})`] : []),
    ...[...ranges].map(([id, range]) => sql`(${among([id])} AND ${range})`),
  ];
}

async function broadcastIdRanges(db: Transaction, ids: string[]): Promise<Map<string, Prisma.Sql>> {
  if (ids.length === 0) return new Map();
  const rows = await db.$queryRaw<
    { id: string; startedAt: Date; finishedAt: Date | null; copyId: string; copyAt: Date }[]
  >`
    SELECT b."id", b."startedAt", b."finishedAt", copy."id" AS "copyId", copy."createdAt" AS "copyAt"
    FROM "Broadcast" b, LATERAL (
      SELECT "id", "createdAt" FROM "Message" WHERE "sourceId" = b."id" ORDER BY "recipientKey" LIMIT 1) copy
    WHERE b."id" = ANY(${ids}::uuid[]) AND b."startedAt" IS NOT NULL`;
  return new Map(
    rows.map(({ id, startedAt, finishedAt, copyId, copyAt }) => {
      // Ids begin with the time on the database's clock. One copy shows how far that is from ours.
      const skew = parseInt(copyId.replace("-", "").slice(0, 12), 16) - copyAt.getTime();
      const idAt = (moment: Date, slack: number): string =>
        (moment.getTime() + skew + slack).toString(16).padStart(12, "0").padEnd(32, "0");
      const end = finishedAt ? idAt(finishedAt, SLACK_MS) : "f".repeat(32);
      return [id, sql`"id" BETWEEN ${idAt(startedAt, -SLACK_MS)}::uuid AND ${end}::uuid`];
    }),
  );
}
