import { erasedAddressesOf, mergesOf } from "../../../platform/events/event-subjects.ts";
import type { Reaction, Reactions } from "../../../platform/services.ts";
import { wipePosts } from "./moderate-post.ts";
import { checkReplyAddresses } from "./posting-address.ts";

const keepRepliesPrivate: Reaction = async (work, events) => {
  for (const { listId } of events) if (listId) await checkReplyAddresses(work, listId);
};

export const discussionReactions: Reactions = {
  "list.created": keepRepliesPrivate,
  "list.updated": keepRepliesPrivate,

  async "subscriber.erasing"(work, events) {
    for (const { workspaceId, subscriberId, email } of erasedAddressesOf(events)) {
      await wipePosts(work, { workspaceId, subscriberId });
      await wipePosts(work, { workspaceId, authorEmail: email });
    }
  },

  async "subscriber.merging"({ tx }, events) {
    for (const { keptId, mergedId } of mergesOf(events))
      await tx.post.updateMany({
        where: { subscriberId: mergedId },
        data: { subscriberId: keptId },
      });
  },
};
