import { Prisma, type Broadcast, type List, type Transaction } from "@dripline/db";
import { audienceCondition, countSubscribers } from "../../audience/index.ts";

const { sql } = Prisma;

const REFERENCES = [
  { field: "listIds", noun: "list" },
  { field: "segmentId", noun: "segment" },
  { field: "excludeListIds", noun: "list" },
  { field: "excludeSegmentIds", noun: "segment" },
  { field: "excludeTagIds", noun: "tag" },
] as const;

type Reference = (typeof REFERENCES)[number];
export type Audience = Pick<Broadcast, Reference["field"]>;

/** The first part of an audience that names something the workspace does not have, ignoring what is in `except`. */
export async function findMissing(
  db: Transaction,
  workspaceId: string,
  audience: Audience,
  except?: Audience,
): Promise<Reference | null> {
  for (const reference of REFERENCES) {
    const idsIn = (each?: Audience): string[] => [each?.[reference.field] ?? []].flat();
    const ids = idsIn(audience).filter((id) => !idsIn(except).includes(id));
    const table: { count(args: { where: object }): Promise<number> } = db[reference.noun];
    if (
      ids.length > 0 &&
      (await table.count({ where: { workspaceId, id: { in: ids } } })) < ids.length
    )
      return reference;
  }
  return null;
}

/** The lists that it goes out under, in order. */
export async function listsOf(
  db: Transaction,
  { workspaceId, listIds, segmentId }: Broadcast,
): Promise<List[]> {
  if (listIds.length === 0)
    return segmentId ? db.list.findMany({ where: { workspaceId }, orderBy: { id: "asc" } }) : [];
  const lists = await db.list.findMany({ where: { workspaceId, id: { in: listIds } } });
  return listIds.flatMap((id) => lists.find((list) => list.id === id) ?? []);
}

/** A condition on `"Subscriber" s`: who is active on one of `listIds`, chosen, not excluded and not suppressed. */
export async function recipientCondition(
  db: Transaction,
  broadcast: Broadcast,
  listIds: string[],
  now: Date,
): Promise<Prisma.Sql> {
  const { workspaceId, segmentId, excludeListIds, excludeTagIds } = broadcast;
  const activeOn = (ids: string[]): Prisma.Sql =>
    sql`EXISTS (SELECT FROM "Membership" m WHERE m."subscriberId" = s."id" AND m."listId" = ANY(${ids}::uuid[]) AND m."status" = 'ACTIVE')`;

  const conditions = [
    await audienceCondition(db, workspaceId, { segmentId }, now),
    activeOn(listIds),
    sql`NOT EXISTS (SELECT FROM "Suppression" x WHERE x."workspaceId" = ${workspaceId} AND x."email" = s."email" AND x."liftedAt" IS NULL)`,
  ];
  if (excludeListIds.length > 0) conditions.push(sql`NOT ${activeOn(excludeListIds)}`);
  if (excludeTagIds.length > 0) {
    conditions.push(
      sql`NOT EXISTS (SELECT FROM "SubscriberTag" t WHERE t."subscriberId" = s."id" AND t."tagId" = ANY(${excludeTagIds}::uuid[]))`,
    );
  }
  for (const excluded of broadcast.excludeSegmentIds) {
    conditions.push(
      sql`(${await audienceCondition(db, workspaceId, { segmentId: excluded }, now)}) IS NOT TRUE`,
    );
  }
  return Prisma.join(conditions, " AND ");
}

export async function countRecipients(
  db: Transaction,
  broadcast: Broadcast,
  now: Date,
): Promise<number> {
  if (await findMissing(db, broadcast.workspaceId, broadcast)) return 0;
  const listIds = (await listsOf(db, broadcast)).map(({ id }) => id);
  return countSubscribers(db, await recipientCondition(db, broadcast, listIds, now));
}
