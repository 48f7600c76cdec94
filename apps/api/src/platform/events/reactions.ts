import type { Reactions } from "../services.ts";
import { mergesOf, messagesOf, subscribersOf } from "./event-subjects.ts";

export const eventLogReactions: Reactions = {
  async "subscriber.erasing"({ tx }, events) {
    await tx.event.deleteMany({ where: { subscriberId: { in: subscribersOf(events) } } });
  },

  async "message.erased"({ tx }, events) {
    await tx.event.deleteMany({ where: { messageId: { in: messagesOf(events) } } });
  },

  async "subscriber.merging"({ tx }, events) {
    for (const { keptId, mergedId } of mergesOf(events))
      await tx.event.updateMany({
        where: { subscriberId: mergedId },
        data: { subscriberId: keptId },
      });
  },
};
