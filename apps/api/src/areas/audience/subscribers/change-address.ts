import type { Subscriber } from "@dripline/db";
import type { Work } from "../../../platform/database/work.ts";
import { refusal } from "../../../platform/input/input-error.ts";
import { addressKeyOf } from "../people/address-key.ts";
import { keepAddresses, purgeSubscribers, takeOverPerson } from "../people/former-addresses.ts";
import { identifyOne, type Identity, type Inheritance } from "../people/identify.ts";
import { carryBlock } from "../suppressions/carry-block.ts";
import { suppress } from "../suppressions/change-suppressions.ts";

export const ERASED_ADDRESS =
  "The owner of this address had their data erased. They can come back only by signing up and confirming.";

/** Gives a locked subscriber another address. The old one's opt-outs stay with it, and theirs go with them. */
export async function changeAddress(
  work: Work,
  subscriber: Subscriber,
  email: string,
): Promise<void> {
  const { id, workspaceId } = subscriber;
  const address = { workspaceId, email };
  const { personId, inheritance } = await freeAddress(work, subscriber, email);

  await keepAddresses(work, [id], { isAlias: false });
  await work.tx.formerAddress.deleteMany({
    where: { subscriberId: id, addressKey: addressKeyOf(address) },
  });
  await work.tx.subscriber.update({ where: { id }, data: { email } });
  // The links in a purged person's mail to this address now act for its new subscriber.
  if (personId && personId !== id) await takeOverPerson(work, subscriber, personId);

  // A bounce or a block by hand may be the very reason for the edit.
  await carryBlock(work, subscriber, { id, email }, ["COMPLAINT"]);
  const reason = inheritance?.suppressedFor;
  if (reason) await suppress(work, [{ ...address, reason, detail: null, createdAt: work.now }]);
}

/** Refuses an address that is someone else's, and one whose opt-out the edit would get round. */
async function freeAddress(work: Work, taker: Subscriber, email: string): Promise<Identity> {
  const { workspaceId } = taker;
  const identity = await identifyOne(work.tx, { workspaceId, email }, { lock: true });
  const { subscriber: holder, inheritance, isErased } = identity;
  if (isErased) throw refusal("NOT_ALLOWED", "email", ERASED_ADDRESS);
  if (holder && holder.id !== taker.id) {
    if (holder.deletedAt) {
      await purgeSubscribers(work, [holder.id]);
      return freeAddress(work, taker, email);
    }
    throw refusal(
      "ALREADY_EXISTS",
      "email",
      holder.email === email
        ? "Another subscriber already has this address."
        : `This address was merged into another subscriber, ${holder.email}.`,
    );
  }
  if (inheritance && !(await hasLeftAsMuch(work, taker, inheritance))) {
    throw refusal(
      "NOT_ALLOWED",
      "email",
      "This address unsubscribed before. They can come back only by signing up and confirming.",
    );
  }
  return identity;
}

async function hasLeftAsMuch(
  { tx }: Work,
  { id: subscriberId, leftEverything }: Subscriber,
  inheritance: Inheritance,
): Promise<boolean> {
  if (leftEverything || inheritance.leftEverything) return leftEverything;
  const notLeft = await tx.list.count({
    where: {
      id: { in: inheritance.leftListIds },
      memberships: { none: { subscriberId, status: "UNSUBSCRIBED" } },
    },
  });
  return notLeft === 0;
}
