import { MembershipStatus, Prisma, type Subscriber, type Transaction } from "@dripline/db";
import { z } from "zod";
import { asId, scoped } from "../../../platform/database/ids.ts";
import { found } from "../../../platform/input/input-error.ts";
import { searchCondition } from "../subscribers/search-condition.ts";
import { filterShape, type Filter } from "./filter.ts";
import { filterSql } from "./filter-sql.ts";
import { checkTargets } from "./targets.ts";

const { sql } = Prisma;

const NEWEST_SCANNED = 8000;

/** Some of a workspace's subscribers: those who match every part that is given. Bulk actions store it. */
export const selectionShape = z
  .object({
    subscriberIds: z.array(z.string()).max(10_000).nullable(),
    listId: z.string().nullable(),
    status: z.enum(MembershipStatus).nullable(),
    search: z.string().nullable(),
    tagId: z.string().nullable(),
    segmentId: z.string().nullable(),
    filter: filterShape.nullable(),
    deleted: z.boolean().nullable(),
    deletionId: z.string().nullable(),
    /** Those whom this bulk action unsubscribed, even if they have been deleted since. */
    unsubscribeId: z.string().nullable(),
  })
  .partial();

export type Selection = z.infer<typeof selectionShape>;

/** A condition on `"Subscriber" s`. */
export async function audienceCondition(
  db: Transaction,
  workspaceId: string,
  selection: Selection,
  now: Date,
): Promise<Prisma.Sql> {
  const { subscriberIds, listId, status, tagId, deleted, deletionId, unsubscribeId } = selection;
  // "Not in" one of these is everyone once it is deleted. A deleted email's record stays.
  if (selection.filter)
    await checkTargets(db, workspaceId, selection.filter, ["LIST", "TAG", "SEQUENCE"]);
  const filters = [selection.filter, await segmentFilter(db, workspaceId, selection)].filter(
    (each) => !!each,
  );
  const fields = filters.length > 0 ? await db.field.findMany({ where: { workspaceId } }) : [];
  const given = (id: string | null | undefined): id is string => typeof id === "string";

  const conditions = [
    sql`s."workspaceId" = ${workspaceId}`,
    given(unsubscribeId)
      ? sql`EXISTS (SELECT FROM "Membership" m WHERE m."subscriberId" = s."id" AND m."undoId" = ${asId(unsubscribeId)})`
      : deleted
        ? sql`s."deletedAt" IS NOT NULL AND NOT s."erased"`
        : sql`s."deletedAt" IS NULL`,
    subscriberIds && sql`s."id" = ANY(${subscriberIds.map(asId)}::uuid[])`,
    given(deletionId) && sql`s."deletionId" = ${asId(deletionId)}`,
    (given(listId) || status) &&
      sql`EXISTS (SELECT FROM "Membership" m WHERE m."subscriberId" = s."id"
        ${given(listId) ? sql`AND m."listId" = ${asId(listId)}` : Prisma.empty}
        ${status ? sql`AND m."status" = ${status}` : Prisma.empty})`,
    given(tagId) &&
      sql`EXISTS (SELECT FROM "SubscriberTag" t WHERE t."subscriberId" = s."id" AND t."tagId" = ${asId(tagId)})`,
    searchCondition(selection.search),
    ...filters.map((filter) => filterSql(filter, { fields, now })),
  ];
  return Prisma.join(conditions.filter(Boolean), " AND ");
}

async function segmentFilter(
  db: Transaction,
  workspaceId: string,
  { segmentId }: Selection,
): Promise<Filter | null> {
  if (segmentId === null || segmentId === undefined) return null;
  const segment = await db.segment.findFirst({ where: scoped(workspaceId, segmentId) });
  return filterShape.parse(found(segment, "segment", "segmentId").filter);
}

export function findSubscribers(
  db: Transaction,
  condition: Prisma.Sql,
  take: number,
  beforeSerial?: string,
): Promise<Subscriber[]> {
  return db.$queryRaw`
    SELECT s.* FROM "Subscriber" s
    WHERE ${condition} ${beforeSerial ? sql`AND s."serial" < ${beforeSerial}` : Prisma.empty}
    ORDER BY s."serial" DESC LIMIT ${take}`;
}

/**
 * The same for a search. Common text fills a page from the newest rows, which the planner cannot
 * always foresee: it would fetch and sort every match.
 */
export async function searchSubscribers(
  db: Transaction,
  workspaceId: string,
  condition: Prisma.Sql,
  take: number,
  beforeSerial?: string,
): Promise<Subscriber[]> {
  const newest = await db.$queryRaw<Subscriber[]>`
    SELECT s.* FROM (
      SELECT * FROM "Subscriber"
      WHERE "workspaceId" = ${workspaceId} ${beforeSerial ? sql`AND "serial" < ${beforeSerial}` : Prisma.empty}
      ORDER BY "serial" DESC LIMIT ${NEWEST_SCANNED}) s
    WHERE ${condition} ORDER BY s."serial" DESC LIMIT ${take}`;
  return newest.length === take ? newest : findSubscribers(db, condition, take, beforeSerial);
}

export async function countSubscribers(db: Transaction, condition: Prisma.Sql): Promise<number> {
  const [row] = await db.$queryRaw<
    { count: number }[]
  >`SELECT count(*)::int FROM "Subscriber" s WHERE ${condition}`;
  return row?.count ?? 0;
}
