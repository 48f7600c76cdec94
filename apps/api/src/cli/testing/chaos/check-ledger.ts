import type { Database } from "@dripline/db";
import type { AcceptedMessage } from "@dripline/mailer/testing";

export interface LedgerCheck {
  /** Rows that are not sent under the id that the provider gave, and accepted mail with no row. */
  disagreements: number;
  unfinishedEnrollments: number;
  wrongTotals: number;
  /** What became of messages each time their outcome was unknown. */
  unknown: { found: number; sentAgain: number };
}

export async function checkLedger(db: Database, accepted: AcceptedMessage[]): Promise<LedgerCheck> {
  const unmatched = new Map(accepted.map((mail) => [mail.MessageID, mail]));
  let wrongRows = 0;
  for (const { id, status, toEmail, subject, providerId } of await db.message.findMany()) {
    const mail = unmatched.get(providerId ?? "");
    const isSame =
      mail?.Metadata.message_id === id && mail.recipient === toEmail && mail.Subject === subject;
    if (status === "SENT" && isSame) unmatched.delete(mail.MessageID);
    else wrongRows++;
  }

  const sequels = await db.$queryRaw<{ next: string | null }[]>`
    SELECT "next" FROM (
      SELECT "topic", lead("topic") OVER (PARTITION BY "messageId" ORDER BY "id") AS "next"
      FROM "Event" WHERE "messageId" IS NOT NULL) step
    WHERE "topic" = 'message.unknown'`;
  const followedBy = (topic: string): number => sequels.filter(({ next }) => next === topic).length;

  return {
    disagreements: wrongRows + unmatched.size,
    unfinishedEnrollments: await db.enrollment.count({ where: { status: { not: "COMPLETED" } } }),
    wrongTotals: await countWrongTotals(db),
    unknown: { found: followedBy("message.sent"), sentAgain: followedBy("message.deferred") },
  };
}

export async function countWrongTotals(db: Database): Promise<number> {
  const wrong = await db.$queryRaw<unknown[]>`
    WITH counted ("subjectId", "name") AS (
      SELECT "sourceId", 'messages.' || "status" FROM "Message" WHERE "source" IN ('FOLLOW_UP', 'BROADCAST')
      UNION ALL SELECT "workspaceId", 'messages.' || "status" FROM "Message"
      UNION ALL SELECT "workspaceId", 'queued.' || "priority" FROM "Message" WHERE "status" = 'QUEUED'
      UNION ALL SELECT "workspaceId", 'problems.' || "status" FROM "Message" WHERE "status" IN ('FAILED', 'UNKNOWN')
      UNION ALL SELECT "sequenceId", 'enrollments.' || "status" FROM "Enrollment"
      UNION ALL SELECT "nextFollowUpId", 'waiting' FROM "Enrollment" WHERE "status" = 'ACTIVE'
      UNION ALL SELECT "listId", 'memberships.' || "status" FROM "Membership" WHERE NOT "deleted"
      UNION ALL SELECT "tagId", 'subscribers' FROM "SubscriberTag" WHERE NOT "deleted"
      UNION ALL SELECT "workspaceId", 'subscribers' FROM "Subscriber" WHERE "deletedAt" IS NULL)
    SELECT "name" FROM (
      SELECT "subjectId", "name", -1 AS "amount" FROM counted
      UNION ALL SELECT "subjectId", "name", "amount" FROM "Total"
      WHERE "name" ~ '^((messages|queued|problems|enrollments|memberships)[.][A-Z]+|waiting|subscribers)$') change
    GROUP BY "subjectId", "name" HAVING sum("amount") <> 0`;
  return wrong.length;
}
