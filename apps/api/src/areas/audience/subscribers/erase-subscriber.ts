import type { Subscriber } from "@dripline/db";
import { asId } from "../../../platform/database/ids.ts";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import { react, recordEvents } from "../../../platform/events/record-events.ts";
import { found } from "../../../platform/input/input-error.ts";
import type { Services } from "../../../platform/services.ts";
import { lockSubscriber } from "./ensure-subscribers.ts";
import { purgeSubscribers } from "./former-subscribers.ts";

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
 * Removes everything personal about a locked subscriber; each area empties its own tables, in its
 * reaction. A hash of the address stays, so that nobody but they can add it again.
 */
export async function erase(work: Work, { id, workspaceId, email }: Subscriber): Promise<void> {
  const messages = await work.tx.message.findMany({
    where: { workspaceId, OR: [{ subscriberId: id }, { toEmail: email }] },
    select: { toEmail: true },
  });
  const oldAddresses = await suppressedOldAddresses(work, workspaceId, id);
  const addresses = [
    ...new Set([email, ...oldAddresses, ...messages.map((message) => message.toEmail)]),
  ];
  await react(
    work,
    "subscriber.erasing",
    addresses.map((each) => ({
      workspaceId,
      subscriberId: id,
      data: { email: each, isCurrent: each === email },
    })),
  );

  await purgeSubscribers(work, [id]);
  await keepOnlyHashes(work, workspaceId, id, addresses);
  await recordEvents(work, "subscriber.erased", [{ workspaceId, subscriberId: id }]);
}

/**
 * Addresses that were merged into theirs are known only by hash, unless a suppression has one in
 * full.
 */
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

/**
 * Each address's suppression moves to its `FormerSubscriber` row. An old address that is now
 * someone else's is left alone.
 */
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
