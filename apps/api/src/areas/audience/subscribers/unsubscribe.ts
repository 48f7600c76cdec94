import type { Subscriber } from "@dripline/db";
import { asId } from "../../../platform/database/ids.ts";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import { found } from "../../../platform/input/input-error.ts";
import type { Services } from "../../../platform/services.ts";
import { changeConsent, type Evidence, type Members } from "./change-consent.ts";
import { lockOwnSubscriber } from "./update-subscriber.ts";

/** At the owner's request. Doing it twice is harmless. */
export function unsubscribeSubscriber(
  services: Services,
  workspaceId: string,
  { id, listId }: { id: string; listId: string },
  evidence: Evidence,
): Promise<Subscriber> {
  return inTransaction(services, async (work) => {
    const subscriber = await lockOwnSubscriber(work, workspaceId, id);
    const where = { subscriberId: subscriber.id, listId: asId(listId) };
    found(await work.tx.membership.findFirst({ where }), "membership", "listId");
    const members = { workspaceId, listId: where.listId, subscriberIds: [subscriber.id] };
    await changeConsent(work, members, "UNSUBSCRIBED", evidence);
    return subscriber;
  });
}

/** Takes locked subscribers off one list that they are on, or off all of theirs. Gives how many people that changed. */
export async function unsubscribeFromLists(
  work: Work,
  subscriberIds: string[],
  onlyListId: string | null,
  evidence: Evidence,
): Promise<number> {
  const lists = await work.tx.$queryRaw<Members[]>`
    SELECT "workspaceId", "listId", array_agg("subscriberId"::text) AS "subscriberIds" FROM "Membership"
    WHERE "subscriberId" = ANY(${subscriberIds}::uuid[]) AND "listId" = coalesce(${onlyListId}::uuid, "listId")
    GROUP BY 1, 2`;
  const changed = new Set<string>();
  for (const members of lists) {
    for (const { subscriberId } of await changeConsent(work, members, "UNSUBSCRIBED", evidence))
      changed.add(subscriberId);
  }
  return changed.size;
}
