import type { Subscriber } from "@dripline/db";
import type { Work } from "../../../platform/database/work.ts";
import { rememberAddress } from "../people/former-addresses.ts";
import { identifyOne } from "../people/identify.ts";
import { ensureSubscriber, type NewSubscriber } from "./ensure-subscribers.ts";

/**
 * The subscriber for an address that anyone may have typed into a form. Until its owner confirms,
 * a deleted person stays as they were, and an erased one stays out of sight. Null for an erased
 * address that is suppressed too, since no confirmation could reach it.
 */
export async function ensureVisitor(
  work: Work,
  workspaceId: string,
  visitor: NewSubscriber,
): Promise<Subscriber | null> {
  const { email } = visitor;
  const identity = await identifyOne(work.tx, { workspaceId, email }, { lock: true });
  const { subscriber, personId, inheritance, isErased } = identity;
  if (subscriber) return subscriber;
  if (!isErased) return ensureSubscriber(work, workspaceId, visitor, identity);
  if (inheritance?.suppressedFor) return null;

  const { now } = work;
  const [hidden] = await work.tx.subscriber.createManyAndReturn({
    data: {
      id:
        personId ??
        (await rememberAddress(work, { workspaceId, email }, { ...inheritance, erased: true })),
      workspaceId,
      email,
      erased: true,
      leftEverything: true,
      createdAt: now,
      deletedAt: now,
    },
    skipDuplicates: true,
  });
  return hidden ?? ensureVisitor(work, workspaceId, visitor);
}
