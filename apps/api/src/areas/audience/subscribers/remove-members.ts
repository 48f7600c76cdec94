import type { Work } from "../../../platform/database/work.ts";

/**
 * Removes up to `limit` members of a list that is being deleted, and gives how many. Opt-outs stay
 * until the list itself goes, so that they still hold if the deletion is cut short.
 */
export function removeMembers({ tx }: Work, listId: string, limit: number): Promise<number> {
  return tx.$executeRaw`
    DELETE FROM "Membership" WHERE "id" = ANY(ARRAY(
      SELECT "id" FROM "Membership" WHERE "listId" = ${listId} AND "status" IN ('ACTIVE', 'PENDING')
      ORDER BY "status" LIMIT ${limit} FOR UPDATE))`;
}
