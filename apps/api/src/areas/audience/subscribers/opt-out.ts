import type { List, Transaction } from "@dripline/db";
import type { Work } from "../../../platform/database/work.ts";
import {
  leaveListUnderFormerAddresses,
  markLeftEverything,
  rememberAddress,
} from "../people/former-addresses.ts";
import { lockPeopleBehind, type Addressee } from "../people/people-behind.ts";
import { changeConsent, type Evidence } from "./change-consent.ts";
import { lockSubscriber } from "./ensure-subscribers.ts";
import { unsubscribeFromLists } from "./unsubscribe.ts";

/**
 * A reader leaves. `listIds` are those of the email that they acted on, its own first; with none,
 * they leave everything. It is recorded even if they have been purged, or were never known.
 */
export async function optOut(
  work: Work,
  addressee: Addressee,
  listIds: string[],
  evidence: Evidence,
): Promise<void> {
  const { workspaceId } = addressee;
  const [people = []] = await lockPeopleBehind(work, [addressee]);
  if (people.length === 0) people.push(await rememberAddress(work, addressee));

  for (const id of people) {
    const subscriber = await lockSubscriber(work, id);
    const lists = await listsToLeave(work.tx, workspaceId, subscriber?.id, listIds);
    if (lists.length === 0) {
      await unsubscribeFromLists(work, [id], null, evidence);
      await markLeftEverything(work, id);
    }
    for (const { id: listId } of lists) {
      const members = { workspaceId, listId, subscriberIds: [id] };
      await (subscriber
        ? changeConsent(work, members, "UNSUBSCRIBED", evidence)
        : leaveListUnderFormerAddresses(work, [id], listId));
    }
  }
}

/**
 * Which of an email's lists an opt-out leaves: its own, and those of the others that the subscriber
 * is on. None means everything, since the owner may have moved them from a deleted list to any other.
 */
export async function listsToLeave(
  db: Transaction,
  workspaceId: string,
  subscriberId: string | undefined,
  listIds: string[],
): Promise<List[]> {
  const [ownId] = listIds;
  if (!ownId) return [];
  const isOn = subscriberId && { OR: [{ id: ownId }, { memberships: { some: { subscriberId } } }] };
  const lists = await db.list.findMany({ where: { workspaceId, id: { in: listIds }, ...isOn } });
  if (!subscriberId && !lists.some(({ id }) => id === ownId)) return [];
  return lists.sort((one, other) => listIds.indexOf(one.id) - listIds.indexOf(other.id));
}

/**
 * A provider's own unsubscribe covers its whole stream, so it covers every list here, except one that
 * the reader has confirmed again since.
 */
export async function optOutAtProvider(
  work: Work,
  addressee: Addressee & { at: Date },
  messageId?: string,
): Promise<void> {
  const since = { gt: addressee.at };
  const confirmedSince = { action: "CONFIRMED", occurredAt: since } as const;
  for (const subscriberId of (await lockPeopleBehind(work, [addressee])).flat()) {
    const where = { membership: { subscriberId }, ...confirmedSince };
    if (!(await work.tx.consent.findFirst({ where }))) await markLeftEverything(work, subscriberId);
    const memberships = await work.tx.membership.findMany({
      where: {
        subscriberId,
        consents: { none: confirmedSince },
        // A later sign-up that still awaits confirmation is kept too.
        NOT: { status: "PENDING", createdAt: since },
      },
    });
    for (const { workspaceId, listId } of memberships) {
      const members = { workspaceId, listId, subscriberIds: [subscriberId] };
      await changeConsent(work, members, "UNSUBSCRIBED", { source: "PROVIDER", messageId });
    }
  }
}
