import { changeConsent } from "../areas/audience/subscribers/change-consent.ts";
import { ensureSubscribers } from "../areas/audience/subscribers/ensure-subscribers.ts";
import { inTransaction } from "../platform/database/work.ts";

/** Subscribes many people at once, through the operations that a single one goes through. */
export async function addCrowd(app, list, count, prefix = "reader") {
  const emails = Array.from({ length: count }, (_, index) => `${prefix}${index}@example.com`);
  const { workspaceId } = await app.db.list.findUniqueOrThrow({ where: { id: list.id } });
  for (let start = 0; start < count; start += 1000) {
    await inTransaction(app, async (work) => {
      const people = emails.slice(start, start + 1000).map((email) => ({ email }));
      const subscriberIds = [...(await ensureSubscribers(work, workspaceId, people)).values()].map(
        ({ id }) => id,
      );
      await changeConsent(work, { workspaceId, listId: list.id, subscriberIds }, "SUBSCRIBED", {
        source: "API",
      });
    });
  }
  return emails;
}
