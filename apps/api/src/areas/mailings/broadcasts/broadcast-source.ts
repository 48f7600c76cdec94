import { listMailComposer, loadRecipients, withTracking } from "../../content/index.ts";
import {
  LIST_DELETED,
  MAX_BATCH_SIZE,
  recheckConsent,
  type MessageSource,
  type Veto,
} from "../../delivery/index.ts";
import { lockBroadcast } from "./broadcast-state.ts";
import { pause } from "./control-broadcast.ts";
import { isOverdue, OVERDUE_REASON } from "./overdue.ts";
import { recipientsDueSinceBackup } from "./queue-recipients.ts";
import { webUrl } from "./web-version.ts";

export const CANCELLED = "The broadcast was cancelled.";

export const broadcastSource: MessageSource = {
  async draft({ db, config }, { sourceId, listId, messages }) {
    const broadcast = await db.broadcast.findUnique({ where: { id: sourceId } });
    const list = listId && (await db.list.findUnique({ where: { id: listId } }));
    if (!list) return () => LIST_DELETED;
    if (!broadcast)
      return () => ({ ok: false, reason: "The broadcast was deleted.", obsolete: true });

    const compose = withTracking(
      config,
      list,
      await listMailComposer({ db, config }, list, broadcast),
    );
    const recipients = await loadRecipients(
      db,
      messages.flatMap((message) => message.subscriberId ?? []),
    );
    const url = webUrl(config, broadcast.id, list.id);
    const extras = {
      variables: { web_url: url },
      footerLinks: [{ label: "View in your browser", url }],
    };
    return ({ id, subscriberId }) => {
      const recipient = recipients.get(subscriberId ?? "");
      return recipient
        ? compose(id, recipient, extras)
        : { ok: false, reason: "The subscriber was deleted.", obsolete: true };
    };
  },

  async recheck(work, { sourceId, listId, messages }) {
    const { tx, now } = work;
    const toAll = (veto: Veto): Map<string, Veto> => new Map(messages.map(({ id }) => [id, veto]));
    const broadcast = await tx.broadcast.findUnique({
      where: { id: sourceId },
      omit: { body: true },
    });
    if (broadcast?.status === "CANCELLED") return toAll({ reason: CANCELLED });
    // After an outage a sender can get here before the job does.
    if (broadcast && (await isOverdue(tx, broadcast, now))) {
      const current = await lockBroadcast(work, broadcast.workspaceId, sourceId);
      if (await isOverdue(tx, current, now)) await pause(work, current, OVERDUE_REASON);
      return toAll({ reason: "The broadcast was overdue.", until: now });
    }

    return recheckConsent(work, { listId, messages });
  },

  finished(work, messages) {
    // A full batch is seldom the last, so several share one check of whether the broadcast is over.
    if (messages.length < MAX_BATCH_SIZE) work.wake("broadcasts.run");
    else work.services.jobs.wakeIn("broadcasts.run", 1000);
    return Promise.resolve();
  },

  dueSinceBackup: recipientsDueSinceBackup,
};
