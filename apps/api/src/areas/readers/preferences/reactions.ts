import { mergesOf, subscribersOf } from "../../../platform/events/event-subjects.ts";
import type { Reactions } from "../../../platform/services.ts";
import { withdrawJoinRequests } from "./reader-requests.ts";

export const preferenceReactions: Reactions = {
  "subscriber.unsubscribed": ({ tx }, events) => withdrawJoinRequests(tx, subscribersOf(events)),

  async "subscriber.merging"({ tx }, events) {
    for (const { keptId, mergedId } of mergesOf(events))
      await tx.readerRequest.updateMany({
        where: { subscriberId: mergedId },
        data: { subscriberId: keptId },
      });
  },
};
