import { Prisma, type Enrollment, type Transaction } from "@dripline/db";
import type { SubscriberState } from "./plan-enrollment.ts";

export interface LoadedEnrollment extends Enrollment, Omit<SubscriberState, "groupIds"> {
  email: string;
  /** Whether its message is queued, being sent, or being looked up at the provider. */
  messageIsOpen: boolean;
  /** Whether it is past the queue, so that it may be out already. */
  messageIsInFlight: boolean;
}

/** Enrollments (`e`) with everything about their people that planning needs. */
export function loadEnrollments(db: Transaction, where: Prisma.Sql): Promise<LoadedEnrollment[]> {
  return db.$queryRaw`
    SELECT e.*, s."email", s."timeZone",
      CASE
        WHEN m."status" IS DISTINCT FROM 'ACTIVE' THEN 'UNSUBSCRIBED'
        WHEN x."id" IS NOT NULL THEN 'SUPPRESSED'
        WHEN s."deletedAt" IS NOT NULL THEN 'DELETED'
      END AS "obstacle",
      message."id" IS NOT NULL AND message."finishedAt" IS NULL AS "messageIsOpen",
      (message."status" <> 'QUEUED' AND message."finishedAt" IS NULL) IS TRUE AS "messageIsInFlight",
      CASE WHEN message."status" <> 'SKIPPED' THEN coalesce(message."sentAt", message."finishedAt") END AS "hadNextAt"
    FROM "Enrollment" e
    JOIN "Sequence" q ON q."id" = e."sequenceId"
    JOIN "Subscriber" s ON s."id" = e."subscriberId"
    LEFT JOIN "Membership" m ON m."subscriberId" = s."id" AND m."listId" = q."listId"
    LEFT JOIN "Suppression" x ON x."workspaceId" = s."workspaceId" AND x."email" = s."email" AND x."liftedAt" IS NULL
    LEFT JOIN "Message" message ON message."id" = e."messageId"
    WHERE ${where}`;
}

/**
 * Locks first and reads after, in two statements, so that whoever waited for the lock sees what
 * its holder changed in the other tables.
 */
export async function lockEnrollments(db: Transaction, ids: string[]): Promise<LoadedEnrollment[]> {
  const where = Prisma.sql`e."id" = ANY(${ids}::uuid[])`;
  await db.$executeRaw`SELECT FROM "Enrollment" e WHERE ${where} ORDER BY e."id" FOR UPDATE`;
  return loadEnrollments(db, where);
}
