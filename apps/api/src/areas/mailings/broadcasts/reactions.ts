import { refusal } from "../../../platform/input/input-error.ts";
import type { Reactions } from "../../../platform/services.ts";

export const broadcastReactions: Reactions = {
  async "reference.deleting"({ tx }, events) {
    for (const { workspaceId, listId, data } of events) {
      if (typeof data?.id !== "string") continue;
      const { id } = data;
      const dependent = await tx.broadcast.findFirst({
        where: {
          workspaceId,
          status: { notIn: ["SENT", "CANCELLED"] },
          OR: [
            // Without any of these, it would go to people it was not meant for.
            { segmentId: id },
            { excludeListIds: { has: id } },
            { excludeSegmentIds: { has: id } },
            { excludeTagIds: { has: id } },
            // A segment with no lists means all lists.
            { listIds: { has: id }, segmentId: { not: null } },
            // Queued messages go out under their list, and would be skipped even for people who are on another.
            { listIds: { has: id }, startedAt: { not: null } },
            ...(listId ? [{ listIds: { isEmpty: true }, startedAt: { not: null } }] : []),
          ],
        },
      });
      if (dependent)
        throw refusal(
          "NOT_ALLOWED",
          "id",
          dependent.startedAt
            ? `The broadcast “${dependent.name}” is under way. Let it finish, or cancel it.`
            : `The broadcast “${dependent.name}” uses this, and has yet to be sent. Change who gets it, or delete it, first.`,
        );
    }
  },
};
