import type { Subscriber } from "@dripline/db";
import type { Work } from "../../../platform/database/work.ts";
import { changeConsent } from "../subscribers/change-consent.ts";

/**
 * An opt-out on either side wins, and then a reader's own sign-up. Otherwise the kept subscriber's
 * status stands.
 */
export async function mergeMemberships(
  work: Work,
  keep: Subscriber,
  other: Subscriber,
): Promise<void> {
  const { tx } = work;
  const memberships = await tx.membership.findMany({
    where: { subscriberId: { in: [keep.id, other.id] } },
    include: { consents: true },
  });
  const leftAll = keep.leftEverything || other.leftEverything;

  for (const listId of new Set(memberships.map((each) => each.listId))) {
    const sides = memberships.filter((each) => each.listId === listId);
    const kept = sides.find(({ subscriberId }) => subscriberId === keep.id);
    const others = sides.find((side) => side !== kept);
    if (others) {
      await (kept
        ? tx.consent.updateMany({
            where: { membershipId: others.id },
            data: { membershipId: kept.id },
          })
        : tx.membership.update({ where: { id: others.id }, data: { subscriberId: keep.id } }));
    }

    const members = { workspaceId: keep.workspaceId, listId, subscriberIds: [keep.id] };
    const evidence = { source: "EARLIER_RECORD", startSequences: false } as const;
    const left = sides.filter(({ status }) => status === "UNSUBSCRIBED");
    const signedUp = others?.consents.some(
      ({ action, source }) =>
        action === "CONFIRMED" || (action === "SUBSCRIBED" && source === "FORM"),
    );
    if (leftAll || left.length > 0) {
      const isUndoable = !leftAll && left.every(({ undoId }) => undoId);
      const undoId = isUndoable ? left[0]?.undoId : null;
      await changeConsent(work, members, "UNSUBSCRIBED", { ...evidence, undoId });
    } else if (others?.status === "ACTIVE" && signedUp) {
      await changeConsent(work, members, "SUBSCRIBED", evidence);
    }
  }
}
