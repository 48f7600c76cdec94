import { addSeconds, DAY } from "../../platform/clock.ts";
import type { Reactions, Services } from "../../platform/services.ts";

const RAW_DAYS = 30;
const RECORD_DAYS = 90;
const MAILS_PER_BATCH = 500;

/** What a subscriber wrote stays as long as they do, and what awaits review until it has had one. */
export async function forgetOldMail({ db, clock }: Services): Promise<boolean> {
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

export const inboundReactions: Reactions = {
  /** Mail that has not been read names them only in its bytes, so the start of those is searched. */
  async "subscriber.erasing"({ tx }, events) {
    for (const { workspaceId, subscriberId, data } of events) {
      const email = data?.email;
      if (typeof email !== "string" || !email) continue;
      const whole = `(^|[^[:alnum:]._+-])${email.replace(/\W/g, "\\$&")}(?![[:alnum:]-]|\\.[[:alnum:]])`;
      await tx.$executeRaw`
        DELETE FROM "IncomingEmail" WHERE "workspaceId" = ${workspaceId} AND (
          "subscriberId" = ${subscriberId} OR "fromEmail" = ${email} OR ${email} = ANY("addresses")
          OR ("kind" IS DISTINCT FROM 'MAIL' AND "subscriberId" IS NULL
            AND encode(substring("raw" FOR 65536), 'escape') ~* ${whole}))`;
    }
  },
  async "subscriber.merged"({ tx }, events) {
    for (const { subscriberId, data } of events) {
      if (typeof data?.mergedId !== "string") continue;
      await tx.incomingEmail.updateMany({
        where: { subscriberId: data.mergedId },
        data: { subscriberId },
      });
    }
  },
};
