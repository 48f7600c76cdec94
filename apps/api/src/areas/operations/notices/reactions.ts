import type { Reactions } from "../../../platform/services.ts";
import { tellOwners } from "./hold-notice.ts";

export const noticeReactions: Reactions = {
  async "sending.held"(work, events) {
    for (const { workspaceId, data } of events) {
      if (typeof data?.holdId !== "string") continue;
      const hold = await work.tx.hold.findFirst({ where: { workspaceId, id: data.holdId } });
      if (hold) await tellOwners(work, hold);
    }
  },

  async "list.paused"(work, events) {
    for (const { workspaceId, listId } of events) {
      const hold = await work.tx.hold.findFirst({
        where: { workspaceId, scope: "LIST", subject: listId ?? "" },
      });
      if (hold) await tellOwners(work, hold);
    }
  },
};
