import type { Reactions } from "../../../platform/services.ts";

export const feedbackReactions: Reactions = {
  /** Reports count an opt-out against the email that it came from. */
  async "subscriber.unsubscribed"({ tx, now }, events) {
    for (const { workspaceId, messageId } of events) {
      if (!messageId) continue;
      await tx.message.updateMany({
        where: { workspaceId, id: messageId, unsubscribedAt: null },
        data: { unsubscribedAt: now },
      });
    }
  },
};
