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
  const oldAddresses = await suppressedOldAddresses(work, workspaceId, id);
  const addresses = [
    ...new Set([email, ...oldAddresses, ...messages.map((message) => message.toEmail)]),
  ];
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

  await purgeSubscribers(work, [id]);
  await keepOnlyHashes(work, workspaceId, id, addresses);
  await recordEvents(work, "subscriber.erased", [{ workspaceId, subscriberId: id }]);
}

/** The addresses that were merged into theirs are known only by hash, unless a suppression spells one out. */
async function suppressedOldAddresses(
  { tx }: Work,
  workspaceId: string,
  id: string,
): Promise<string[]> {
  if ((await tx.formerSubscriber.count({ where: { mergedIntoId: id } })) === 0) return [];
  const rows = await tx.$queryRaw<{ email: string }[]>`
    SELECT "email" FROM "Suppression" WHERE "workspaceId" = ${workspaceId}
      AND address_hash("workspaceId", "email") IN (SELECT "addressHash" FROM "FormerSubscriber" WHERE "mergedIntoId" = ${id})`;
  return rows.map(({ email }) => email);
}

/** Each address's suppression moves to its trace. An old address that is someone else's by now is left alone. */
async function keepOnlyHashes(
  { tx }: Work,
  workspaceId: string,
  id: string,
  addresses: string[],
): Promise<void> {
  await tx.formerSubscriber.updateMany({
    where: { workspaceId, mergedIntoId: id },
    data: { erased: true, leftEverything: true },
  });
  await tx.$executeRaw`
    WITH own AS (
      SELECT "email" FROM unnest(${addresses}::text[]) given ("email")
      WHERE NOT EXISTS (SELECT FROM "Subscriber" WHERE "workspaceId" = ${workspaceId} AND "email" = given."email")),
    traced AS (
      UPDATE "FormerSubscriber" former SET "erased" = true, "leftEverything" = true,
        "suppressedFor" = coalesce(x."reason", former."suppressedFor")
      FROM own LEFT JOIN "Suppression" x
        ON x."workspaceId" = ${workspaceId} AND x."email" = own."email" AND x."liftedAt" IS NULL
      WHERE former."workspaceId" = ${workspaceId} AND former."addressHash" = address_hash(${workspaceId}, own."email")
      RETURNING own."email")
    DELETE FROM "Suppression" WHERE "workspaceId" = ${workspaceId} AND "email" IN (SELECT "email" FROM traced)`;
}
