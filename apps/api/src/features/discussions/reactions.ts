import type { Reaction, Reactions } from "../../platform/services.ts";
import { wipePosts } from "./moderate-post.ts";
import { checkReplyAddresses } from "./posting-address.ts";

const keepRepliesPrivate: Reaction = async (work, events) => {
  for (const { listId } of events) if (listId) await checkReplyAddresses(work, listId);
};

export const discussionReactions: Reactions = {
  "list.created": keepRepliesPrivate,
  "list.updated": keepRepliesPrivate,

  async "subscriber.erasing"(work, events) {
    for (const { workspaceId, subscriberId, data } of events) {
      if (subscriberId) await wipePosts(work, { workspaceId, subscriberId });
      if (typeof data?.email === "string") {
        await wipePosts(work, { workspaceId, authorEmail: data.email });
      }
    }
  },

  async "subscriber.merged"({ tx }, events) {
    for (const { subscriberId, data } of events) {
      if (typeof data?.mergedId !== "string") continue;
      await tx.post.updateMany({ where: { subscriberId: data.mergedId }, data: { subscriberId } });
    }
  },
};
