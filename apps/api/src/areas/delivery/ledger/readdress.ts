import { addSeconds, MINUTE } from "../../../platform/clock.ts";
import type { Work } from "../../../platform/database/work.ts";

export interface OpenMessage {
  id: string;
  /** Set if it was queued for an address that its subscriber no longer has. */
  newEmail: string | null;
}

/**
 * The batch's messages that are still open, after pointing each at its subscriber's present address.
 * Transactional mail follows only if it has waited: a notice that an address is about to change must
 * reach the old one.
 */
export async function readdressOpenMessages(
  { tx, now }: Work,
  batchId: string,
): Promise<OpenMessage[]> {
  const open = await tx.$queryRaw<OpenMessage[]>`
    SELECT "id", (
      SELECT "email" FROM "Subscriber" WHERE "id" = m."subscriberId" AND "email" <> m."toEmail" AND (
        m."source" <> 'TRANSACTIONAL' OR m."dueAt" > m."createdAt" OR m."createdAt" < ${addSeconds(now, -MINUTE)})
    ) AS "newEmail"
    FROM "Message" m WHERE "batchId" = ${batchId} AND "status" = 'SENDING'`;
  for (const { id, newEmail } of open) {
    if (!newEmail) continue;
    await tx.message.updateMany({
      where: { id, toEmail: { not: "" } },
      data: { toEmail: newEmail, bounce: null, bouncedAt: null },
    });
  }
  return open;
}
