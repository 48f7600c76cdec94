import {
  Prisma,
  type BounceKind,
  type Message,
  type MessageStatus,
  type Transaction,
} from "@dripline/db";
import { asId, isId } from "../../../../platform/database/ids.ts";
import { searchText } from "../../../../platform/database/search-text.ts";
import { readAddress } from "../../../../platform/input/addresses.ts";
import { searchCondition } from "../../../audience/index.ts";
import { copiesOf, sourcesBySubject } from "./log-sources.ts";

const { sql } = Prisma;
const LEDGER = sql`"Message"`;

/** A search reads this many of the newest messages one by one, and finds older ones through indexes. */
export const NEWEST_SEARCHED = 10_000;

export interface LogFilter {
  workspaceId: string;
  search?: string | null;
  status?: MessageStatus | null;
  bounce?: BounceKind | null;
  sourceId?: string | null;
  includeDismissed?: boolean | null;
}

/** Queries for the ids of matching messages. They may overlap; the first has the newest. */
type IdQueries = [Prisma.Sql, ...Prisma.Sql[]];

export async function findMessages(
  db: Transaction,
  filter: LogFilter,
  take: number,
  before?: string,
): Promise<Message[]> {
  const newestOf = (queries: Prisma.Sql[]): Promise<Message[]> => db.$queryRaw`
    SELECT * FROM "Message" WHERE "id" = ANY(ARRAY(
      ${union(queries, sql`ORDER BY "id" DESC LIMIT ${take}`)})) ORDER BY "id" DESC`;
  const queries = await idQueriesFor(db, filter, before);
  const newest = await newestOf([queries[0]]);
  return newest.length === take || queries.length === 1 ? newest : newestOf(queries);
}

export async function countMessages(
  db: Transaction,
  filter: LogFilter,
  upTo: number | null,
): Promise<number> {
  async function countOf(queries: Prisma.Sql[]): Promise<number> {
    const [row] = await db.$queryRaw<{ count: number }[]>`
      SELECT count(*)::int FROM (${union(queries, sql`LIMIT ${upTo}`)}) found`;
    return row?.count ?? 0;
  }
  const queries = await idQueriesFor(db, filter);
  const newest = await countOf([queries[0]]);
  return newest === upTo || queries.length === 1 ? newest : countOf(queries);
}

function union(queries: Prisma.Sql[], ending: Prisma.Sql): Prisma.Sql {
  const parts = queries.map((query) => sql`(${query} ${ending})`);
  return sql`SELECT "id" FROM (${Prisma.join(parts, " UNION ")}) places ${ending}`;
}

async function idQueriesFor(
  db: Transaction,
  filter: LogFilter,
  before?: string,
): Promise<IdQueries> {
  const { workspaceId, status, bounce, sourceId, includeDismissed } = filter;
  const conditions = [
    sql`"workspaceId" = ${workspaceId}`,
    before && sql`"id" < ${before}`,
    status && sql`"status" = ${status}`,
    bounce && sql`"bounce" = ${bounce}`,
    sourceId && sql`"sourceId" = ${asId(sourceId)}`,
    includeDismissed === false && sql`"dismissedAt" IS NULL`,
  ];
  const wanted = Prisma.join(conditions.filter(Boolean), " AND ");
  const query = (table: Prisma.Sql, condition = sql`true`): Prisma.Sql =>
    sql`SELECT "id" FROM ${table} m WHERE ${wanted} AND ${condition}`;
  const fetched = (condition: Prisma.Sql): Prisma.Sql =>
    sql`(SELECT * FROM "Message" WHERE ${condition} OFFSET 0)`;

  const search = filter.search?.trim() ?? "";
  if (isId(search)) return [query(LEDGER, sql`"id" = ${search}`)];
  const address = readAddress(search);
  if (address.ok)
    return [query(fetched(sql`"workspaceId" = ${workspaceId} AND "toEmail" = ${address.address}`))];

  const [table = LEDGER] = await copiesOf(db, sourceId ? [asId(sourceId)] : []);
  const text = searchText(search);
  if (!text) return [query(table)];

  const pattern = sql`comparable(${`%${text}%`})`;
  const hasText = sql`(comparable_address("toEmail") LIKE ${pattern} OR comparable("subject") LIKE ${pattern})`;
  const sourceIds = await sourcesBySubject(db, workspaceId, pattern);
  const newest = sql`SELECT "id" FROM (
      SELECT "id", "toEmail", "subject", "sourceId" FROM ${table} m WHERE ${wanted} ORDER BY "id" DESC LIMIT ${NEWEST_SEARCHED}) m
    WHERE ${hasText} OR "subject" <> '' AND "sourceId" = ANY(${sourceIds}::uuid[])`;
  if (text.length < 3) return [newest];

  const toSubscribers = sql`(
    SELECT theirs.* FROM "Subscriber" s, LATERAL ${fetched(sql`"subscriberId" = s."id"`)} theirs
    WHERE s."workspaceId" = ${workspaceId} AND ${searchCondition(search)} AND comparable_address(s."email") LIKE ${pattern})`;
  // This must stay the same as the Message_search index.
  const singleMail = fetched(sql`"source" NOT IN ('FOLLOW_UP', 'BROADCAST', 'DISCUSSION')
    AND search_key(comparable_address("toEmail") || ' ' || comparable("subject")) LIKE search_key(${pattern})`);
  return [
    newest,
    query(toSubscribers, hasText),
    query(singleMail, hasText),
    // Erasing a reader blanks the subject of their copies.
    ...(await copiesOf(db, sourceIds)).map((copies) => query(copies, sql`"subject" <> ''`)),
  ];
}
