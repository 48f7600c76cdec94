import type { Subscriber } from "@dripline/db";
import { addSeconds, DAY } from "../../../platform/clock.ts";
import { asId } from "../../../platform/database/ids.ts";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import { recordEvents } from "../../../platform/events/record-events.ts";
import { refusal } from "../../../platform/input/input-error.ts";
import type { Services } from "../../../platform/services.ts";
import { purgeSubscribers } from "../people/former-addresses.ts";
import { lockSubscriber } from "./ensure-subscribers.ts";
import { eraseRecords } from "./erase-subscriber.ts";
import { lockOwnSubscriber } from "./update-subscriber.ts";

export const UNDO_DAYS = 30;
/** How long an erased address that has signed up again is kept, awaiting its confirmation. */
const RETURN_DAYS = 3;
const PURGE_CHUNK = 1000;

export function deleteSubscriber(
  services: Services,
  workspaceId: string,
  id: string,
): Promise<string> {
  return inTransaction(services, async (work) => {
    const subscriber = await lockOwnSubscriber(work, workspaceId, id);
    await markDeleted(work, workspaceId, [subscriber.id], null);
    return subscriber.id;
  });
}

export function restoreSubscriber(
  services: Services,
  workspaceId: string,
  id: string,
): Promise<Subscriber> {
  return inTransaction(services, async (work) => {
    const subscriber = await lockSubscriber(work, asId(id));
    if (subscriber?.workspaceId !== workspaceId || subscriber.erased) {
      throw refusal(
        "NOT_FOUND",
        "id",
        `That subscriber cannot be brought back. A deletion can be undone for ${UNDO_DAYS} days.`,
      );
    }
    if (subscriber.deletedAt) await markRestored(work, workspaceId, [subscriber.id]);
    return { ...subscriber, deletedAt: null };
  });
}

/** Hides subscribers whom the caller has locked, and stops their mail. They are purged later. */
export async function markDeleted(
  work: Work,
  workspaceId: string,
  ids: string[],
  deletionId: string | null,
): Promise<number> {
  await setDeleted(work, ids, { deletedAt: work.now, deletionId });
  await recordEvents(
    work,
    "subscriber.deleted",
    ids.map((subscriberId) => ({ workspaceId, subscriberId })),
  );
  return ids.length;
}

export async function markRestored(
  work: Work,
  workspaceId: string,
  ids: string[],
): Promise<number> {
  await setDeleted(work, ids, { deletedAt: null, deletionId: null });
  await recordEvents(
    work,
    "subscriber.restored",
    ids.map((subscriberId) => ({ workspaceId, subscriberId })),
  );
  return ids.length;
}

async function setDeleted(
  { tx }: Work,
  ids: string[],
  data: Pick<Subscriber, "deletedAt" | "deletionId">,
): Promise<void> {
  const mirror = {
    where: { subscriberId: { in: ids } },
    data: { deleted: data.deletedAt !== null },
  };
  await tx.subscriber.updateMany({ where: { id: { in: ids } }, data });
  await tx.membership.updateMany(mirror);
  await tx.subscriberTag.updateMany(mirror);
}

/** Purges some of those whose deletion can no longer be undone. True if more may be left. */
export function purgeExpiredDeletions(services: Services): Promise<boolean> {
  return inTransaction(services, async (work) => {
    const before = (days: number): Date => addSeconds(work.now, -days * DAY);
    const expired = await work.tx.$queryRaw<Subscriber[]>`
      SELECT * FROM "Subscriber" WHERE "deletedAt" < ${before(RETURN_DAYS)} AND ("erased" OR "deletedAt" < ${before(UNDO_DAYS)})
      LIMIT ${PURGE_CHUNK} FOR UPDATE SKIP LOCKED`;
    for (const subscriber of expired) if (subscriber.erased) await eraseRecords(work, subscriber);
    await purgeSubscribers(
      work,
      expired.map((row) => row.id),
    );
    return expired.length === PURGE_CHUNK;
  });
}
