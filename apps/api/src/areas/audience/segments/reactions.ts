import type { Reaction, Reactions } from "../../../platform/services.ts";
import { refuseIfSegmentUses } from "./operations.ts";

const refuseIfUsed: Reaction = async ({ tx }, events) => {
  for (const { workspaceId, data } of events) {
    if (typeof data?.id === "string") await refuseIfSegmentUses(tx, workspaceId, [data.id]);
  }
};

export const segmentReactions: Reactions = {
  "tag.deleted": refuseIfUsed,
  "field.deleted": refuseIfUsed,
};
