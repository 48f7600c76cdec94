import type { Message, Transaction } from "@dripline/db";
import { NO_ID } from "../../../platform/database/ids.ts";
import { presentIds } from "../../audience/index.ts";

/** What incoming mail needs of the message that it is about. */
export type KnownMessage = Pick<
  Message,
  "id" | "workspaceId" | "listId" | "subscriberId" | "toEmail" | "payload"
>;

/**
 * A pruned message is found by its `MessageTrace`, and counts as sent to its reader's current
 * address.
 */
export async function knownMessage(
  db: Transaction,
  id: string,
  workspaceId: string | null,
): Promise<KnownMessage | null> {
  const where = { id, workspaceId: workspaceId ?? undefined };
  const message = await db.message.findFirst({ where });
  if (message) return message;
  const trace = await db.messageTrace.findFirst({ where });
  if (!trace) return null;
  const [readerId = NO_ID] = (await presentIds(db, [trace.subscriberId])).values();
  const reader = await db.subscriber.findUnique({ where: { id: readerId } });
  return { ...trace, toEmail: reader?.email ?? "", payload: null };
}
