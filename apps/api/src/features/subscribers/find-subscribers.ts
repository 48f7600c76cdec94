import { Prisma, type Database, type MembershipStatus, type Subscriber } from "@dripline/db";
import { asId } from "../../platform/ids.ts";
import { searchText } from "../../platform/search-text.ts";

export interface SubscriberFilter {
  workspaceId: string;
  listId?: string | null;
  status?: MembershipStatus | null;
  search?: string | null;
}

/** A condition on `"Subscriber" s`. */
export function matching({ workspaceId, listId, status, search }: SubscriberFilter): Prisma.Sql {
  const conditions = [Prisma.sql`s."workspaceId" = ${workspaceId} AND s."deletedAt" IS NULL`];
  if (listId || status) {
    conditions.push(Prisma.sql`EXISTS (
      SELECT FROM "Membership" m WHERE m."subscriberId" = s."id"
        ${listId ? Prisma.sql`AND m."listId" = ${asId(listId)}` : Prisma.empty}
        ${status ? Prisma.sql`AND m."status" = ${status}` : Prisma.empty})`);
  }
  const text = searchText(search);
  if (text) {
    // The left side must stay the same as the expression of the Subscriber_search index.
    conditions.push(
      Prisma.sql`lower(s."email" || ' ' || coalesce(s."name", '')) LIKE lower(${`%${text}%`})`,
    );
  }
  return Prisma.join(conditions, " AND ");
}

export function findSubscribers(
  db: Database,
  filter: SubscriberFilter,
  take: number,
  beforeSerial?: string,
): Promise<Subscriber[]> {
  return db.$queryRaw`
    SELECT s.* FROM "Subscriber" s
    WHERE ${matching(filter)} ${beforeSerial ? Prisma.sql`AND s."serial" < ${beforeSerial}` : Prisma.empty}
    ORDER BY s."serial" DESC LIMIT ${take}`;
}

export async function countSubscribers(db: Database, filter: SubscriberFilter): Promise<number> {
  const [row] = await db.$queryRaw<{ count: number }[]>`
    SELECT count(*)::int FROM "Subscriber" s WHERE ${matching(filter)}`;
  return row?.count ?? 0;
}
