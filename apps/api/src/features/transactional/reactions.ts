import type { Reactions } from "../../platform/services.ts";

export const transactionalReactions: Reactions = {
  /** The row stays, so that its idempotency key still holds. An email that others still wait for is left. */
  async "subscriber.erasing"({ tx }, events) {
    for (const { workspaceId, data } of events) {
      const address = typeof data?.email === "string" ? data.email : "";
      await tx.$executeRaw`
        WITH theirs AS (
          SELECT r."emailId" FROM "Message" m JOIN "EmailRecipient" r ON r."messageId" = m."id"
          WHERE m."workspaceId" = ${workspaceId} AND m."toEmail" = ${address} AND NOT EXISTS (
            SELECT FROM "EmailRecipient" other JOIN "Message" waiting ON waiting."id" = other."messageId"
            WHERE other."emailId" = r."emailId" AND waiting."toEmail" <> ${address} AND waiting."finishedAt" IS NULL)),
        detached AS (DELETE FROM "Attachment" WHERE "emailId" IN (SELECT * FROM theirs))
        UPDATE "Email" SET "subject" = '', "html" = NULL, "text" = '', "variables" = NULL, "replyTo" = NULL
        WHERE "id" IN (SELECT * FROM theirs)`;
      await tx.$executeRaw`
        UPDATE "Message" SET "payload" = jsonb_build_object(
          'cc', ("payload"->'cc') - ${address}::text, 'bcc', ("payload"->'bcc') - ${address}::text)
        WHERE "workspaceId" = ${workspaceId} AND "source" = 'TRANSACTIONAL' AND "payload" IS NOT NULL
          AND ("payload"->'cc') || ("payload"->'bcc') @> to_jsonb(${address}::text)`;
    }
  },
};
