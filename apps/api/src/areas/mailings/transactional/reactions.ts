import { erasedAddressesOf, messagesOf } from "../../../platform/events/event-subjects.ts";
import type { Reactions } from "../../../platform/services.ts";

export const transactionalReactions: Reactions = {
  /** The row stays, so that its idempotency key still holds. An email that others still wait for is left. */
  async "subscriber.erasing"({ tx }, events) {
    for (const { workspaceId, email: address } of erasedAddressesOf(events)) {
      await tx.$executeRaw`
        WITH theirs AS (
          SELECT r."emailId" FROM "Message" m JOIN "EmailRecipient" r ON r."messageId" = m."id"
          WHERE m."workspaceId" = ${workspaceId} AND m."toEmail" = ${address} AND NOT EXISTS (
            SELECT FROM "EmailRecipient" other JOIN "Message" waiting ON waiting."id" = other."messageId"
            WHERE other."emailId" = r."emailId" AND waiting."toEmail" <> ${address} AND waiting."finishedAt" IS NULL)),
        detached AS (DELETE FROM "Attachment" WHERE "emailId" IN (SELECT * FROM theirs))
        UPDATE "Email" SET "subject" = '', "html" = NULL, "text" = '', "variables" = NULL, "replyTo" = NULL
        WHERE "id" IN (SELECT * FROM theirs)`;
    }
  },

  /** An email's content and its idempotency key are deleted with the first of its messages. */
  async "message.pruning"({ tx }, events) {
    const ids = messagesOf(events.filter(({ data }) => data?.source === "TRANSACTIONAL"));
    if (ids.length === 0) return;
    await tx.$executeRaw`
      DELETE FROM "Email" WHERE "id" = ANY(ARRAY(
        SELECT "emailId" FROM "EmailRecipient" WHERE "messageId" = ANY(${ids}::uuid[])))`;
  },
};
