import { refusal } from "../../../platform/input/input-error.ts";
import type { Reactions } from "../../../platform/services.ts";

export const bulkReactions: Reactions = {
  /** A selection is worked out afresh for each chunk, so what it names must last until the end. */
  async "reference.deleting"({ tx }, events) {
    for (const { workspaceId, data } of events) {
      const running = await tx.$executeRaw`
        SELECT FROM "BulkAction" WHERE "workspaceId" = ${workspaceId} AND "finishedAt" IS NULL
          AND strpos(lower("selection"::text), ${data?.id}) > 0`;
      if (running > 0)
        throw refusal(
          "NOT_ALLOWED",
          "id",
          "A change to many subscribers is still using this. Try again when it has finished.",
        );
    }
  },
};
