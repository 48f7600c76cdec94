import type { Transaction } from "@dripline/db";
import type { Work } from "../../../platform/database/work.ts";
import { NO_ID } from "../../../platform/database/ids.ts";

/** Notes that a source goes to several lists, so that leaving through one of its emails leaves them all. */
export async function storeSourceLists(
  { tx }: Work,
  { workspaceId, sourceId }: { workspaceId: string; sourceId: string },
  listIds: string[],
): Promise<void> {
  if (listIds.length < 2) return;
  await tx.sourceLists.upsert({
    where: { sourceId },
    create: { workspaceId, sourceId, listIds },
    update: { listIds },
  });
}

/** The lists that an email went out to, its own first. It may have been pruned. */
export async function listsOfMessage(
  db: Transaction,
  { messageId, listId }: { messageId?: string | undefined; listId: string | null },
): Promise<string[]> {
  if (!listId || listId === NO_ID) return [];
  const [source] = await db.$queryRaw<{ listIds: string[] }[]>`
    SELECT "listIds"::text[] FROM "SourceLists"
    JOIN (SELECT "id", "sourceId" FROM "Message" UNION ALL SELECT "id", "sourceId" FROM "MessageTrace") m USING ("sourceId")
    WHERE m."id" = ${messageId ?? NO_ID}`;
  return [...new Set([listId, ...(source?.listIds ?? [])])];
}
