import { mergesOf } from "../../../platform/events/event-subjects.ts";
import type { Reactions } from "../../../platform/services.ts";

export const preferenceReactions: Reactions = {
  async "subscriber.merging"({ tx }, events) {
    for (const { keptId, mergedId } of mergesOf(events))
      await tx.readerRequest.updateMany({
        where: { subscriberId: mergedId },
        data: { subscriberId: keptId },
      });
  },
};
