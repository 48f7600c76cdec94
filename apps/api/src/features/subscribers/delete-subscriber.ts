import { recordEvents } from "../../platform/events.ts";
import type { Services } from "../../platform/services.ts";
import { inTransaction, type Work } from "../../platform/work.ts";
import { lockOwnSubscriber } from "./update-subscriber.ts";

export function deleteSubscriber(
  services: Services,
  workspaceId: string,
  id: string,
): Promise<string> {
  return inTransaction(services, async (work) => {
    const subscriber = await lockOwnSubscriber(work, workspaceId, id);
    await markDeleted(work, workspaceId, [subscriber.id]);
    return subscriber.id;
  });
}

/** Hides subscribers whom the caller has locked, and stops their mail. They are purged later. */
export async function markDeleted(work: Work, workspaceId: string, ids: string[]): Promise<void> {
  await work.tx.subscriber.updateMany({
    where: { id: { in: ids } },
    data: { deletedAt: work.now },
  });
  await work.tx.membership.updateMany({
    where: { subscriberId: { in: ids } },
    data: { deleted: true },
  });
  await recordEvents(
    work,
    "subscriber.deleted",
    ids.map((subscriberId) => ({ workspaceId, subscriberId })),
  );
}
