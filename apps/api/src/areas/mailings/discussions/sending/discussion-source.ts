import { loadRecipients } from "../../../content/index.ts";
import { LIST_DELETED, recheckConsent, type MessageSource } from "../../../delivery/index.ts";
import { postComposer } from "./compose-post.ts";

const REMOVED = "The post was removed.";

export const discussionSource: MessageSource = {
  async draft(services, { sourceId, messages }) {
    const post = await services.db.post.findUnique({
      where: { id: sourceId },
      include: { discussion: { include: { list: true } } },
    });
    if (!post) return () => LIST_DELETED;

    const compose = await postComposer(services, post.discussion.list, post.discussion, post);
    const subscriberIds = messages.flatMap((message) => message.subscriberId ?? []);
    const members = await loadRecipients(services.db, subscriberIds);
    return ({ id, subscriberId }) => {
      const member = members.get(subscriberId ?? "");
      return member
        ? compose({ ...member, messageId: id })
        : { ok: false, reason: "The member was deleted.", obsolete: true };
    };
  },

  async recheck(work, batch) {
    const removed = await work.tx.post.count({ where: { id: batch.sourceId, status: "REMOVED" } });
    if (removed === 0) return recheckConsent(work, batch);
    return new Map(batch.messages.map(({ id }) => [id, { reason: REMOVED }]));
  },
};
