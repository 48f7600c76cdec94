import { Prisma } from "@dripline/db";

const { raw, sql } = Prisma;

// Each check is a scalar subquery, and so an index lookup for one row. As NOT EXISTS, the planner
// may choose to read the whole of the other table for every batch.
const none = (rows: Prisma.Sql): Prisma.Sql => sql`(SELECT true FROM ${rows} LIMIT 1) IS NULL`;

/** The condition on a message `m` under which nothing needs its row any more. */
export function isPrunable(cutoff: Date): Prisma.Sql {
  // Its row is what keeps a broadcast that is still writing its messages from repeating one.
  const unfinishedBroadcast = sql`"Broadcast" b WHERE b."id" = m."sourceId" AND b."finishedAt" IS NULL`;
  // Its row prevents a repeat until the enrollment has the follow-up in `hadIds`.
  const unawareEnrollment = sql`"Enrollment" e WHERE e."subscriberId" = m."subscriberId" AND (
    e."messageId" = m."id"
    OR m."recipientKey" = e."id" || '/' || e."run" AND m."status" <> 'SKIPPED' AND m."sourceId" <> ALL(e."hadIds"))`;
  // An email's content and its idempotency key are deleted with the first of its messages to be
  // pruned.
  const liveSibling = sql`"EmailRecipient" own
    JOIN "EmailRecipient" other ON other."emailId" = own."emailId"
    JOIN "Message" sibling ON sibling."id" = other."messageId"
    WHERE own."messageId" = m."id" AND (${isSettled("sibling", cutoff)}) IS NOT TRUE`;

  return sql`${isSettled("m", cutoff)} AND CASE m."source"
    WHEN 'BROADCAST' THEN ${none(unfinishedBroadcast)}
    WHEN 'FOLLOW_UP' THEN ${none(unawareEnrollment)}
    WHEN 'TRANSACTIONAL' THEN ${none(liveSibling)}
    ELSE true END`;
}

/** Erasure finds a person's events through their messages, so a message outlasts its events. */
function isSettled(alias: "m" | "sibling", cutoff: Date): Prisma.Sql {
  const message = raw(alias);
  return sql`${message}."finishedAt" < ${cutoff}
    AND (${message}."status" IN ('SENT', 'SKIPPED') OR ${message}."dismissedAt" IS NOT NULL)
    AND ${none(sql`"Event" WHERE "messageId" = ${message}."id"`)}`;
}
