import { Prisma, type Broadcast, type Transaction } from "@dripline/db";
import type { Work } from "../../../platform/database/work.ts";
import type { Services } from "../../../platform/services.ts";
import { queueAudience, storeSourceLists, type PastMail } from "../../delivery/index.ts";
import { momentIn } from "./local-time.ts";
import { findMissing, listsOf, recipientCondition } from "./recipients.ts";

/** How many subscribers are looked at in one transaction, recipients or not. */
const CHUNK = 5000;
const ABOVE_EVERY_SERIAL = 2n ** 62n;

/**
 * Writes the messages of the next chunk of subscribers, newest first, and advances the cursor in
 * the same transaction. Each list is a queue of its own, since each has its own sender.
 */
export async function queueRecipients(work: Work, broadcast: Broadcast): Promise<void> {
  const { id, workspaceId, subject } = broadcast;
  const { recipients, listIds, reachedSerial } = await nextChunk(work.tx, broadcast, work.now);
  await storeSourceLists(work, { workspaceId, sourceId: id }, listIds);
  await queueAudience(
    work,
    { workspaceId, source: "BROADCAST", sourceId: id, subject, priority: "LOW" },
    recipients,
  );
  await work.tx.broadcast.update({ where: { id }, data: { reachedSerial } });
}

export async function* recipientsDueSinceBackup(
  { db, clock }: Services,
  workspaceId: string,
): AsyncIterable<PastMail[]> {
  const now = clock.now();
  const broadcasts = await db.broadcast.findMany({
    where: {
      workspaceId,
      OR: [
        { status: "SCHEDULED", sendAt: { lte: now } },
        { status: "SENDING", reachedSerial: { not: null } },
      ],
    },
  });
  for (const broadcast of broadcasts) {
    if (await findMissing(db, workspaceId, broadcast)) continue;
    const { id, subject, sendAt } = broadcast;
    for (
      let serial: bigint | null = broadcast.reachedSerial ?? ABOVE_EVERY_SERIAL;
      serial !== null;
    ) {
      const chunk = await nextChunk(db, { ...broadcast, reachedSerial: serial }, now);
      yield await db.$queryRaw<PastMail[]>`
        SELECT ${workspaceId}::uuid AS "workspaceId", 'BROADCAST' AS "source", ${id}::uuid AS "sourceId",
          "subscriberId"::text AS "recipientKey", "subscriberId", "listId", "queueId", "toEmail",
          ${subject}::text AS "subject", ${sendAt ?? now}::timestamptz AS "at"
        FROM (${chunk.recipients}) recipient WHERE "dueAt" <= ${now}`;
      serial = chunk.reachedSerial;
    }
  }
}

interface Chunk {
  recipients: Prisma.Sql;
  listIds: string[];
  /** The cursor after it; null if it is the last. */
  reachedSerial: bigint | null;
}

async function nextChunk(tx: Transaction, broadcast: Broadcast, now: Date): Promise<Chunk> {
  const { id, workspaceId, localSendAt, reachedSerial } = broadcast;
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
  return { recipients, listIds, reachedSerial: chunk?.size === CHUNK ? chunk.lowest : null };
}
