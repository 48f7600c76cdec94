import { refusal } from "../../../platform/input/input-error.ts";
import type { Reaction, Reactions } from "../../../platform/services.ts";

/** Without its segment or an exclusion, a broadcast would go to people it was not meant for. */
const refuseIfUsed: Reaction = async ({ tx }, events) => {
  for (const { workspaceId, data } of events) {
    if (typeof data?.id !== "string") continue;
    const dependent = await tx.broadcast.findFirst({
      where: {
        workspaceId,
        status: { in: ["SCHEDULED", "SENDING", "PAUSED"] },
        OR: [
          { segmentId: data.id },
          { excludeSegmentIds: { has: data.id } },
          { excludeTagIds: { has: data.id } },
        ],
      },
    });
    if (dependent)
      throw refusal(
        "NOT_ALLOWED",
        "id",
        `The broadcast “${dependent.name}” uses this, and has yet to be sent.`,
      );
  }
};

/** Its queued messages go out under their list, and would be skipped even for people who are on another. */
const refuseIfSending: Reaction = async ({ tx }, events) => {
  for (const { workspaceId, listId } of events) {
    const dependent = await tx.broadcast.findFirst({
      where: {
        workspaceId,
        status: { in: ["SENDING", "PAUSED"] },
        startedAt: { not: null },
        OR: [
          { listIds: { has: listId } },
          { listIds: { isEmpty: true } },
          { excludeListIds: { has: listId } },
        ],
      },
    });
    if (dependent)
      throw refusal(
        "NOT_ALLOWED",
        "id",
        `The broadcast “${dependent.name}” is under way. Let it finish, or cancel it.`,
      );
  }
};

export const broadcastReactions: Reactions = {
  "list.deleted": refuseIfSending,
  "segment.deleted": refuseIfUsed,
  "tag.deleted": refuseIfUsed,
};
