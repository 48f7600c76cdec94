import { refusal } from "../../platform/input-error.ts";
import type { Reaction, Reactions } from "../../platform/services.ts";

/** Without its segment or an exclusion, a broadcast would go to people it was not meant for. */
const refuseIfUsed: Reaction = async ({ tx }, events) => {
  for (const { workspaceId, data } of events) {
    if (typeof data?.id !== "string") continue;
    const user = await tx.broadcast.findFirst({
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
    if (user)
      throw refusal(
        "NOT_ALLOWED",
        "id",
        `The broadcast “${user.name}” uses this, and has yet to be sent.`,
      );
  }
};

export const broadcastReactions: Reactions = {
  "segment.deleted": refuseIfUsed,
  "tag.deleted": refuseIfUsed,
};
