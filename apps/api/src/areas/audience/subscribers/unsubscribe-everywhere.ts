import type { Work } from "../../../platform/database/work.ts";
import type { Address } from "../suppressions/change-suppressions.ts";
import { changeConsent } from "./change-consent.ts";
import { lockSubscriber } from "./ensure-subscribers.ts";
import { markLeftEverything } from "./former-subscribers.ts";

/**
 * Postmark's own unsubscribe covers its whole stream, so it covers every list here, except one that
 * the reader has confirmed again since.
 */
export async function unsubscribeEverywhere(
  work: Work,
  address: Address,
  at: Date,
  messageId?: string,
): Promise<void> {
  const subscriber = await work.tx.subscriber.findUnique({ where: { workspaceId_email: address } });
  if (!subscriber) {
    await work.tx.$executeRaw`
      UPDATE "FormerSubscriber" SET "leftEverything" = true
      WHERE "workspaceId" = ${address.workspaceId} AND "addressHash" = address_hash(${address.workspaceId}, ${address.email})`;
    return;
  }
  await lockSubscriber(work, subscriber.id);
  const confirmedSince = await work.tx.consent.findFirst({
    where: {
      membership: { subscriberId: subscriber.id },
      action: "CONFIRMED",
      occurredAt: { gt: at },
    },
  });
  if (!confirmedSince) await markLeftEverything(work, subscriber.id);
  const memberships = await work.tx.membership.findMany({
    where: {
      subscriberId: subscriber.id,
      consents: { none: { action: "CONFIRMED", occurredAt: { gt: at } } },
      // A later sign-up that still awaits confirmation is kept too.
      NOT: { status: "PENDING", createdAt: { gt: at } },
    },
  });
  for (const { workspaceId, listId } of memberships) {
    await changeConsent(
      work,
      { workspaceId, listId, subscriberIds: [subscriber.id] },
      "UNSUBSCRIBED",
      { source: "PROVIDER", messageId },
    );
  }
}
