import { refusal } from "../../../platform/input/input-error.ts";
import type { Reactions } from "../../../platform/services.ts";
import { filterShape } from "./filter.ts";

export const segmentReactions: Reactions = {
  async "reference.deleting"({ tx }, events) {
    for (const { workspaceId, data } of events) {
      const segments = await tx.segment.findMany({ where: { workspaceId } });
      const dependent = segments.find(({ filter }) =>
        filterShape
          .parse(filter)
          .conditions.some(({ targetId }) => targetId?.toLowerCase() === data?.id),
      );
      if (dependent)
        throw refusal(
          "NOT_ALLOWED",
          "id",
          `The segment “${dependent.name}” uses this. Change or delete that first.`,
        );
    }
  },
};
