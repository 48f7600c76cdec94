import { Prisma, type Broadcast } from "@dripline/db";
import type { Work } from "../../../platform/database/work.ts";
import { queueAudience, storeSourceLists } from "../../delivery/index.ts";
import { momentIn } from "./local-time.ts";
import { listsOf, recipientCondition } from "./recipients.ts";

/** How many subscribers are looked at in one transaction, recipients or not. */
const CHUNK = 5000;

/**
 * Writes the messages of the next chunk of subscribers, newest first, and advances the cursor in
 * the same transaction. Each list is a queue of its own, since each has its own sender.
 */
export async function queueRecipients(work: Work, broadcast: Broadcast): Promise<void> {
  const { tx, now } = work;
  const { id, workspaceId, subject, localSendAt, reachedSerial } = broadcast;
  const lists = await listsOf(tx, broadcast);
  const listIds = lists.map((list) => list.id);
  const [chunk] = await tx.$queryRaw<{ size: number; lowest: bigint | null; zones: string[] }[]>`
    SELECT count(*)::int AS "size", min("serial") AS "lowest",
      coalesce(array_agg(DISTINCT "timeZone") FILTER (WHERE "timeZone" IS NOT NULL), '{}') AS "zones"
    FROM (
      SELECT "serial", "timeZone" FROM "Subscriber" WHERE "workspaceId" = ${workspaceId} AND "serial" < ${reachedSerial}
      ORDER BY "serial" DESC LIMIT ${CHUNK}) next`;
  const zones = [...(chunk?.zones ?? []), ...lists.map((list) => list.timeZone)];
  const dueByZone = localSendAt
    ? Object.fromEntries(zones.map((zone) => [zone, momentIn(zone, localSendAt)]))
    : {};

  const recipients = Prisma.sql`
    SELECT s."id" AS "subscriberId", s."email" AS "toEmail", first."listId", md5(${id}::text || first."listId")::uuid AS "queueId",
      greatest((${JSON.stringify(dueByZone)}::jsonb->>coalesce(s."timeZone", first."timeZone"))::timestamptz, ${now}) AS "dueAt"
    FROM "Subscriber" s, LATERAL (
      SELECT m."listId", l."timeZone" FROM "Membership" m JOIN "List" l ON l."id" = m."listId"
      WHERE m."subscriberId" = s."id" AND m."listId" = ANY(${listIds}::uuid[]) AND m."status" = 'ACTIVE'
      ORDER BY array_position(${listIds}::uuid[], m."listId") LIMIT 1) first
    WHERE s."serial" < ${reachedSerial} AND s."serial" >= ${chunk?.lowest ?? null}
      AND ${await recipientCondition(tx, broadcast, listIds, now)}`;
  await storeSourceLists(work, { workspaceId, sourceId: id }, listIds);
  await queueAudience(
    work,
    { workspaceId, source: "BROADCAST", sourceId: id, subject, priority: "LOW" },
    recipients,
  );
  await tx.broadcast.update({
    where: { id },
    data: { reachedSerial: chunk?.size === CHUNK ? chunk.lowest : null },
  });
}
