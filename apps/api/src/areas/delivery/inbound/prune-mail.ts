import { addSeconds, DAY } from "../../../platform/clock.ts";
import type { Work } from "../../../platform/database/work.ts";
import type { Services } from "../../../platform/services.ts";

const RAW_DAYS = 30;
const RECORD_DAYS = 90;
const MAILS_PER_BATCH = 500;

/**
 * A subscriber's reply is kept as long as they are, and mail that awaits review until it is
 * reviewed.
 */
export async function pruneIncomingMail({ db, clock }: Services): Promise<boolean> {
  const before = (days: number): Date => addSeconds(clock.now(), -days * DAY);
  const deleted = await db.$executeRaw`
    DELETE FROM "IncomingEmail" WHERE "id" = ANY(ARRAY(
      SELECT "id" FROM "IncomingEmail" WHERE "status" = 'DONE' AND "receivedAt" < ${before(RECORD_DAYS)}
        AND ("kind" = 'MAIL' AND "subscriberId" IS NOT NULL) IS NOT TRUE LIMIT ${MAILS_PER_BATCH}))`;
  const emptied = await db.$executeRaw`
    UPDATE "IncomingEmail" SET "raw" = NULL WHERE "id" = ANY(ARRAY(
      SELECT "id" FROM "IncomingEmail"
      WHERE "status" IN ('DONE', 'REPLY') AND "receivedAt" < ${before(RAW_DAYS)} AND "raw" IS NOT NULL
      LIMIT ${MAILS_PER_BATCH}))`;
  return Math.max(deleted, emptied) === MAILS_PER_BATCH;
}

/** The row stays, so that a duplicate of the mail is still recognised. */
export async function emptyIncomingEmails({ tx }: Work, ids: string[]): Promise<void> {
  await tx.incomingEmail.updateMany({
    where: { id: { in: ids } },
    data: { raw: null, subject: "", text: "", fromName: null, fromEmail: null, addresses: [] },
  });
}
