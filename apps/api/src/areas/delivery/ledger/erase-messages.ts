import type { Work } from "../../../platform/database/work.ts";
import type { ErasedAddress } from "../../../platform/events/event-subjects.ts";
import { react } from "../../../platform/events/record-events.ts";

/** A person's ledger rows stay, blank, so that figures hold. */
export async function eraseMessages(
  work: Work,
  { workspaceId, subscriberId, email }: ErasedAddress,
): Promise<void> {
  const { tx, now } = work;
  // Someone who had the address before keeps their mail, under the one that they have now.
  await tx.$executeRaw`
    UPDATE "Message" m SET "toEmail" = s."email" FROM "Subscriber" s
    WHERE m."workspaceId" = ${workspaceId} AND m."toEmail" = ${email} AND s."id" = m."subscriberId" AND s."id" <> ${subscriberId}`;
  const messages = await tx.message.findMany({
    where: { workspaceId, OR: [{ subscriberId }, { toEmail: email }] },
    select: { id: true },
  });
  const ids = messages.map((message) => message.id);
  await tx.message.updateMany({
    where: { id: { in: ids }, status: "QUEUED" },
    data: { status: "SKIPPED", finishedAt: now },
  });
  await tx.$executeRaw`
    UPDATE "Message" SET "toEmail" = '', "subject" = '', "payload" = NULL, "reason" = NULL, "subscriberId" = NULL,
      "recipientKey" = "id"::text, "dismissedAt" = CASE WHEN "status" IN ('FAILED', 'UNKNOWN') THEN ${now}::timestamptz END
    WHERE "id" = ANY(${ids}::uuid[])`;
  // After the ledger, whose locks wait for a prune that is under way.
  await tx.messageTrace.deleteMany({ where: { workspaceId, subscriberId } });
  await tx.mailboxEmail.deleteMany({ where: { id: { in: ids } } });
  await react(
    work,
    "message.erased",
    ids.map((messageId) => ({ workspaceId, messageId })),
  );
}

/** Takes an address out of the cc and bcc of other people's mail. */
export async function eraseCopies(
  { tx }: Work,
  { workspaceId, email }: ErasedAddress,
): Promise<void> {
  await tx.$executeRaw`
    UPDATE "Message" SET "payload" = jsonb_build_object(
      'cc', ("payload"->'cc') - ${email}::text, 'bcc', ("payload"->'bcc') - ${email}::text)
    WHERE "workspaceId" = ${workspaceId} AND "source" = 'TRANSACTIONAL' AND "payload" IS NOT NULL
      AND ("payload"->'cc') || ("payload"->'bcc') @> to_jsonb(${email}::text)`;
}

/**
 * For a source whose content was removed: empties its subjects, and deletes its mail from the
 * Mailbox.
 */
export async function eraseContentOf({ tx }: Work, sourceIds: string[]): Promise<void> {
  await tx.$executeRaw`
    WITH emptied AS (UPDATE "Message" SET "subject" = '' WHERE "sourceId" = ANY(${sourceIds}::uuid[]) RETURNING "id")
    DELETE FROM "MailboxEmail" WHERE "id" IN (SELECT * FROM emptied)`;
}
