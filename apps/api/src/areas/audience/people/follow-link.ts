import type { FormerAddress, Subscriber, Transaction } from "@dripline/db";
import { NO_ID } from "../../../platform/database/ids.ts";
import type { Reader } from "../../../platform/security/links.ts";
import { addressKeyOf } from "./address-key.ts";
import { identifyOne } from "./identify.ts";
import { presentIds, type Addressee } from "./people-behind.ts";

export interface FollowedLink {
  /** Null unless the link went to an address that is still theirs. Without one it can only unsubscribe. */
  subscriber: Subscriber | null;
  /** Whom its opt-out is for. Null if nothing is left to tell, as after a restore. */
  addressee: Addressee | null;
  workspaceId: string | null;
  isErased: boolean;
}

/** Finds the person behind a link in an email, and how far the link may act for them. */
export async function followLink(db: Transaction, link: Reader): Promise<FollowedLink> {
  const id = (await presentIds(db, [link.subscriberId])).get(link.subscriberId);
  if (!id) return followByAddress(db, link);

  const subscriber = await db.subscriber.findUnique({ where: { id } });
  const former = await db.formerAddress.findMany({ where: { subscriberId: id } });
  const workspaceId = subscriber?.workspaceId ?? former[0]?.workspaceId;
  if (!workspaceId) return followByAddress(db, link);
  const isOwn = wentToOwnAddress(subscriber, former, link.addressKey);
  const addressKey = link.addressKey ?? (await keyOfMessage(db, link));
  const email =
    isOwn || !addressKey
      ? undefined
      : (former.find((row) => row.addressKey === addressKey)?.email ??
        (await holderOf(db, workspaceId, addressKey))?.email);
  return {
    subscriber: isOwn && !subscriber?.erased ? subscriber : null,
    addressee: { workspaceId, subscriberId: id, email, addressKey: addressKey ?? NO_ID },
    workspaceId,
    isErased: isOwn && (subscriber?.erased ?? former.some((row) => row.erased)),
  };
}

/** Whether a link that was mailed to this key may act for a subscriber. */
export async function isOwnAddress(
  db: Transaction,
  subscriber: Subscriber,
  addressKey: string | undefined,
): Promise<boolean> {
  if (addressKey === addressKeyOf(subscriber)) return true;
  const former = await db.formerAddress.findMany({ where: { subscriberId: subscriber.id } });
  return wentToOwnAddress(subscriber, former, addressKey);
}

/** An older link does not say where it went, so after an edit it counts as sent to the earlier address. */
function wentToOwnAddress(
  subscriber: Subscriber | null,
  former: FormerAddress[],
  addressKey: string | undefined,
): boolean {
  if (!addressKey) return former.every((row) => row.isAlias);
  if (subscriber && addressKey === addressKeyOf(subscriber)) return true;
  return former.some((row) => row.addressKey === addressKey && row.isAlias);
}

/** A restore has lost its person. Their address may be back under another id. */
async function followByAddress(db: Transaction, link: Reader): Promise<FollowedLink> {
  const addressKey = link.addressKey ?? (await keyOfMessage(db, link));
  const listWorkspaceId = await workspaceOfList(db, link.listId);
  const holder = addressKey ? await holderOf(db, listWorkspaceId, addressKey) : null;
  const workspaceId = holder?.workspaceId ?? listWorkspaceId;
  if (!addressKey || !workspaceId)
    return { subscriber: null, addressee: null, workspaceId, isErased: false };

  const addressee = { workspaceId, addressKey, email: holder?.email };
  const { subscriber, isErased } = await identifyOne(db, addressee);
  return { subscriber: isErased ? null : subscriber, addressee, workspaceId, isErased };
}

async function keyOfMessage(db: Transaction, { messageId }: Reader): Promise<string | undefined> {
  const message = messageId && (await db.message.findUnique({ where: { id: messageId } }));
  if (!message || !message.toEmail) return undefined;
  return addressKeyOf({ workspaceId: message.workspaceId, email: message.toEmail });
}

/** This reads every subscriber, since an index would slow all imports for the sake of a rare link. */
async function holderOf(
  db: Transaction,
  workspaceId: string | null,
  addressKey: string,
): Promise<Subscriber | undefined> {
  const [holder] = await db.$queryRaw<Subscriber[]>`
    SELECT * FROM "Subscriber" WHERE "workspaceId" = coalesce(${workspaceId}::uuid, "workspaceId")
      AND address_key("workspaceId", "email") = ${addressKey}::uuid LIMIT 1`;
  return holder;
}

async function workspaceOfList(db: Transaction, listId: string): Promise<string | null> {
  const [row] = await db.$queryRaw<{ workspaceId: string }[]>`
    SELECT "workspaceId" FROM "List" WHERE "id" = ${listId}
    UNION ALL SELECT "workspaceId" FROM "Message" WHERE "listId" = ${listId} AND "status" = 'SENT'
    UNION ALL SELECT "id" FROM "Workspace" WHERE (SELECT count(*) FROM "Workspace") = 1
    LIMIT 1`;
  return row?.workspaceId ?? null;
}
