import type { Prisma, Subscriber } from "@dripline/db";
import { asId } from "../../../platform/database/ids.ts";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import { react, recordEvents } from "../../../platform/events/record-events.ts";
import { refusal } from "../../../platform/input/input-error.ts";
import type { Services } from "../../../platform/services.ts";
import { withChanges } from "../fields/field-values.ts";
import { changeConsent } from "../subscribers/change-consent.ts";
import { purgeSubscribers } from "../subscribers/former-subscribers.ts";
import { lockOwnSubscriber } from "../subscribers/update-subscriber.ts";
import { activeSuppressions } from "../suppressions/active-suppressions.ts";
import { suppress } from "../suppressions/change-suppressions.ts";

interface Pair {
  subscriberId: string;
  otherSubscriberId: string;
}

/** Folds the other subscriber into the first, which keeps its address and whatever details it has. */
export function mergeSubscribers(
  services: Services,
  workspaceId: string,
  pair: Pair,
): Promise<Subscriber> {
  return inTransaction(services, async (work) => {
    const { tx } = work;
    const [keep, other] = await lockPair(work, workspaceId, pair);
    const leftListIds = await mergeMemberships(work, keep, other);
    await carrySuppression(work, keep, other);

    const tags = await tx.subscriberTag.findMany({ where: { subscriberId: other.id } });
    await tx.subscriberTag.createMany({
      data: tags.map((tag) => ({ ...tag, subscriberId: keep.id })),
      skipDuplicates: true,
    });
    await react(work, "subscriber.merging", [
      { workspaceId, subscriberId: keep.id, data: { mergedId: other.id } },
    ]);
    const merged = await tx.subscriber.update({
      where: { id: keep.id },
      data: {
        name: keep.name ?? other.name,
        timeZone: keep.timeZone ?? other.timeZone,
        fields: withChanges(other.fields, keep.fields as Prisma.JsonObject),
        createdAt: other.createdAt < keep.createdAt ? other.createdAt : keep.createdAt,
        leftEverything: keep.leftEverything || other.leftEverything,
      },
    });
    await recordEvents(work, "subscriber.merged", [
      {
        workspaceId,
        subscriberId: keep.id,
        data: { mergedId: other.id, mergedEmail: other.email },
      },
    ]);

    // The links in the other address's old mail now act for the subscriber who is kept.
    await purgeSubscribers(work, [other.id]);
    await tx.formerSubscriber.updateMany({
      where: { id: other.id },
      data: { mergedIntoId: keep.id, leftListIds: { push: leftListIds } },
    });
    await tx.formerSubscriber.updateMany({
      where: { workspaceId, mergedIntoId: other.id },
      data: { mergedIntoId: keep.id },
    });
    return merged;
  });
}

export function markDistinct(
  services: Services,
  workspaceId: string,
  pair: Pair,
): Promise<Subscriber> {
  return inTransaction(services, async (work) => {
    const [one, other] = await lockPair(work, workspaceId, pair);
    const [subscriberId, otherId] = one.id < other.id ? [one.id, other.id] : [other.id, one.id];
    await work.tx.distinctPair.createMany({
      data: { workspaceId, subscriberId, otherId },
      skipDuplicates: true,
    });
    return one;
  });
}

async function lockPair(
  work: Work,
  workspaceId: string,
  pair: Pair,
): Promise<[Subscriber, Subscriber]> {
  const first = await lockOwnSubscriber(work, workspaceId, pair.subscriberId);
  if (first.id === asId(pair.otherSubscriberId))
    throw refusal("INVALID", "otherSubscriberId", "Choose two different subscribers.");
  return [first, await lockOwnSubscriber(work, workspaceId, pair.otherSubscriberId)];
}

/**
 * An opt-out on either side wins; otherwise the kept subscriber's status does. Gives the lists
 * opted out of.
 */
async function mergeMemberships(
  work: Work,
  keep: Subscriber,
  other: Subscriber,
): Promise<string[]> {
  const { tx } = work;
  const kept = await tx.membership.findMany({ where: { subscriberId: keep.id } });
  const others = await tx.membership.findMany({ where: { subscriberId: other.id } });

  for (const membership of others) {
    const counterpart = kept.find(({ listId }) => listId === membership.listId);
    await (counterpart
      ? tx.consent.updateMany({
          where: { membershipId: membership.id },
          data: { membershipId: counterpart.id },
        })
      : tx.membership.update({ where: { id: membership.id }, data: { subscriberId: keep.id } }));
  }

  const all = [...kept, ...others];
  const leftAll = keep.leftEverything || other.leftEverything;
  const leftListIds = [
    ...new Set(
      all.filter(({ status }) => leftAll || status === "UNSUBSCRIBED").map(({ listId }) => listId),
    ),
  ];
  for (const listId of leftListIds) {
    const members = { workspaceId: keep.workspaceId, listId, subscriberIds: [keep.id] };
    await changeConsent(work, members, "UNSUBSCRIBED", { source: "EARLIER_RECORD" });
  }
  return leftListIds;
}

/** A complaint or a block by hand is about the person. A bounce is only about the address. */
async function carrySuppression(
  work: Work,
  { workspaceId, email }: Subscriber,
  other: Subscriber,
): Promise<void> {
  const suppression = (await activeSuppressions(work.tx, workspaceId, [other.email])).get(
    other.email,
  );
  if (suppression?.reason !== "COMPLAINT" && suppression?.reason !== "MANUAL") return;
  const detail = "Carried over from a merged duplicate.";
  await suppress(work, [
    { workspaceId, email, reason: suppression.reason, detail, createdAt: work.now },
  ]);
}
