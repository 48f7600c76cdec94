import type { Broadcast, Transaction } from "@dripline/db";
import { addSeconds, HOUR } from "../../../platform/clock.ts";

const OVERDUE_HOURS = 6;

export const OVERDUE_REASON =
  `It was found more than ${OVERDUE_HOURS} hours overdue, so it waits for your approval. ` +
  "If the database was restored from a backup, some or all of it may have gone out already.";

/**
 * A broadcast under way is overdue only if no worker has looked at it either. One that a daily limit
 * or a pause has slowed down is not.
 */
export async function isOverdue(
  db: Transaction,
  broadcast: Omit<Broadcast, "body">,
  now: Date,
): Promise<boolean> {
  const { id, status, sendAt, watchedAt, reachedSerial } = broadcast;
  const limit = addSeconds(now, -OVERDUE_HOURS * HOUR);
  if (status === "SCHEDULED") return sendAt !== null && sendAt < limit;
  if (status !== "SENDING" || !watchedAt || watchedAt >= limit) return false;
  return (
    reachedSerial !== null ||
    (await db.message.findFirst({
      where: { sourceId: id, status: { in: ["QUEUED", "SENDING"] }, dueAt: { lt: limit } },
    })) !== null
  );
}
