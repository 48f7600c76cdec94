import type { Subscriber } from "@dripline/db";
import { react, recordEvents } from "../../platform/events.ts";
import { asId } from "../../platform/ids.ts";
import { found } from "../../platform/input-error.ts";
import type { Services } from "../../platform/services.ts";
import { inTransaction, type Work } from "../../platform/work.ts";
import { lockSubscriber } from "../subscribers/ensure-subscribers.ts";
import { purgeSubscribers } from "../subscribers/former-subscribers.ts";

export function eraseSubscriber(
  services: Services,
  workspaceId: string,
  id: string,
): Promise<string> {
  return inTransaction(services, async (work) => {
    const row = await lockSubscriber(work, asId(id));
    const subscriber = found(row?.workspaceId === workspaceId ? row : null, "subscriber");
    await erase(work, subscriber);
    return subscriber.id;
  });
}

/**
 * Removes everything personal about a locked subscriber. Their ledger rows stay, blank, so that
 * figures hold; and a hash of the address stays, so that nobody but they can add it again.
 */
export async function erase(work: Work, { id, workspaceId, email }: Subscriber): Promise<void> {
  const { tx, now } = work;
  const messages = await tx.message.findMany({
    where: { workspaceId, OR: [{ subscriberId: id }, { toEmail: email }] },
    select: { id: true, toEmail: true },
  });
  const messageIds = messages.map((message) => message.id);
  const addresses = [...new Set([email, ...messages.map((message) => message.toEmail)])];
  await react(
    work,
    "subscriber.erasing",
    addresses.map((each) => ({ workspaceId, subscriberId: id, data: { email: each } })),
  );

  await tx.message.updateMany({
    where: { id: { in: messageIds }, status: "QUEUED" },
    data: { status: "SKIPPED", finishedAt: now },
  });
  await tx.$executeRaw`
    UPDATE "Message" SET "toEmail" = '', "subject" = '', "payload" = NULL, "reason" = NULL, "subscriberId" = NULL,
      "recipientKey" = "id"::text, "dismissedAt" = CASE WHEN "status" IN ('FAILED', 'UNKNOWN') THEN ${now}::timestamptz END
    WHERE "id" = ANY(${messageIds}::uuid[])`;
  // After the ledger, whose locks wait for a prune that is under way.
  await tx.messageTrace.deleteMany({ where: { workspaceId, subscriberId: id } });
  await tx.mailboxEmail.deleteMany({ where: { id: { in: messageIds } } });
  await tx.event.deleteMany({
    where: { OR: [{ subscriberId: id }, { messageId: { in: messageIds } }] },
  });

  const suppression = await tx.suppression.findFirst({
    where: { workspaceId, email, liftedAt: null },
  });
  await tx.suppression.deleteMany({ where: { workspaceId, email } });
  await purgeSubscribers(work, [id]);
  const optOut = { erased: true, leftEverything: true };
  await tx.formerSubscriber.updateMany({ where: { workspaceId, mergedIntoId: id }, data: optOut });
  await tx.$executeRaw`
    UPDATE "FormerSubscriber" SET "erased" = true, "leftEverything" = true, "suppressedFor" = ${suppression?.reason ?? null}
    WHERE "workspaceId" = ${workspaceId} AND "addressHash" = address_hash(${workspaceId}, ${email})`;
  await recordEvents(work, "subscriber.erased", [{ workspaceId, subscriberId: id }]);
}
