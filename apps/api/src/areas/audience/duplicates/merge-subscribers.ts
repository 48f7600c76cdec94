import type { Prisma, Subscriber } from "@dripline/db";
import { asId } from "../../../platform/database/ids.ts";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import { react, recordEvents } from "../../../platform/events/record-events.ts";
import { refusal } from "../../../platform/input/input-error.ts";
import type { Services } from "../../../platform/services.ts";
import { withChanges } from "../fields/field-values.ts";
import { keepAddresses, takeOverPerson } from "../people/former-addresses.ts";
import { lockOwnSubscriber } from "../subscribers/update-subscriber.ts";
import { carryBlock } from "../suppressions/carry-block.ts";
import { mergeMemberships } from "./merge-memberships.ts";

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
    await mergeMemberships(work, keep, other);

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
        name: detailOf("name", keep, other),
        timeZone: detailOf("timeZone", keep, other),
        chosenDetails: [...new Set([...keep.chosenDetails, ...other.chosenDetails])],
        // A broadcast that is under way has then yet to reach them, if it had yet to reach either.
        serial: other.serial < keep.serial ? other.serial : keep.serial,
        fields: withChanges(other.fields, keep.fields as Prisma.JsonObject),
        createdAt: other.createdAt < keep.createdAt ? other.createdAt : keep.createdAt,
        leftEverything: keep.leftEverything || other.leftEverything,
      },
    });
    await keepAddresses(work, [other.id], { isAlias: true });
    await takeOverPerson(work, keep, other.id);
    await recordEvents(work, "subscriber.merged", [
      {
        workspaceId,
        subscriberId: keep.id,
        data: { mergedId: other.id, mergedEmail: other.email },
      },
    ]);

    await tx.subscriber.delete({ where: { id: other.id } });
    // A bounce is only about its address.
    for (const side of [keep, other]) await carryBlock(work, side, keep, ["COMPLAINT", "MANUAL"]);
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

/** What the reader chose comes first, and then what the kept subscriber has. */
function detailOf(detail: "name" | "timeZone", keep: Subscriber, other: Subscriber): string | null {
  const chosen = [keep, other].find(({ chosenDetails }) => chosenDetails.includes(detail));
  return chosen ? chosen[detail] : (keep[detail] ?? other[detail]);
}
