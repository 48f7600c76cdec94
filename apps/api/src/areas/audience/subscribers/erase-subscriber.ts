import type { Subscriber } from "@dripline/db";
import { asId } from "../../../platform/database/ids.ts";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import { react, recordEvents } from "../../../platform/events/record-events.ts";
import { found } from "../../../platform/input/input-error.ts";
import type { Services } from "../../../platform/services.ts";
import { addressKeyOf } from "../people/address-key.ts";
import { purgeSubscribers } from "../people/former-addresses.ts";
import { identify } from "../people/identify.ts";
import { lockSubscriber } from "./ensure-subscribers.ts";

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
export async function erase(work: Work, subscriber: Subscriber): Promise<void> {
  const { id, workspaceId } = subscriber;
  await eraseRecords(work, subscriber);
  await recordEvents(work, "subscriber.erased", [{ workspaceId, subscriberId: id }]);
}

export async function eraseRecords(work: Work, subscriber: Subscriber): Promise<void> {
  const { id, workspaceId } = subscriber;
  const addresses = (await knownAddresses(work, subscriber)).map((email) => ({
    workspaceId,
    email,
  }));
  const identities = await identify(work.tx, addresses);
  const holders = new Map(
    addresses.map(({ email }, index) => [email, identities[index]?.personId]),
  );
  // An earlier address that is now someone else's is left to them.
  const own = addresses.filter(({ email }) => (holders.get(email) ?? id) === id);
  await react(
    work,
    "subscriber.erasing",
    own.map(({ email }) => ({
      workspaceId,
      subscriberId: id,
      data: { email, isCurrent: holders.get(email) === id },
    })),
  );

  await purgeSubscribers(work, [id]);
  const { tx } = work;
  const givenUp = addresses.filter((address) => !own.includes(address)).map(addressKeyOf);
  await tx.formerAddress.deleteMany({ where: { subscriberId: id, addressKey: { in: givenUp } } });
  await tx.formerAddress.updateMany({
    where: { subscriberId: id },
    data: { erased: true, leftEverything: true },
  });
  await tx.formerAddress.updateMany({
    where: { addressKey: { in: own.map(addressKeyOf) } },
    data: { email: null },
  });
  // Each suppression holds on, under the hash.
  await tx.$executeRaw`
    WITH removed AS (
      DELETE FROM "Suppression" WHERE "workspaceId" = ${workspaceId} AND "email" = ANY(${own.map(({ email }) => email)}::text[])
      RETURNING *)
    UPDATE "FormerAddress" f SET "suppressedFor" = greatest("suppressedFor", x."reason") FROM removed x
    WHERE x."liftedAt" IS NULL AND f."subscriberId" = ${id} AND f."addressKey" = address_key(x."workspaceId", x."email")`;
}

/** A former address that is known only by its hash may still be written out in the ledger, or in a suppression. */
async function knownAddresses(
  { tx }: Work,
  { id, workspaceId, email }: Subscriber,
): Promise<string[]> {
  const rows = await tx.$queryRaw<{ email: string }[]>`
    WITH hashed AS (SELECT "addressKey" FROM "FormerAddress" WHERE "subscriberId" = ${id} AND "email" IS NULL)
    SELECT "email" FROM "FormerAddress" WHERE "subscriberId" = ${id} AND "email" IS NOT NULL
    UNION SELECT "toEmail" FROM "Message" WHERE "subscriberId" = ${id} AND "toEmail" <> ''
    UNION SELECT "email" FROM "Suppression" WHERE EXISTS (SELECT FROM hashed) AND "workspaceId" = ${workspaceId}
      AND address_key("workspaceId", "email") IN (SELECT * FROM hashed)`;
  return [...new Set([email, ...rows.map((row) => row.email)])];
}
