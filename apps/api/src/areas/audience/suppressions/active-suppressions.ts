import type { Suppression, SuppressionReason, Transaction } from "@dripline/db";

export const SUPPRESSED_BECAUSE: Record<SuppressionReason, string> = {
  REFUSED: "The address is suppressed, because the provider refuses to send to it.",
  MANUAL: "The address was suppressed by hand.",
  SOFT_BOUNCES: "The address is suppressed, because mail to it kept bouncing.",
  HARD_BOUNCE: "The address is suppressed, because it does not exist.",
  COMPLAINT: "The address is suppressed, because its owner marked an email as spam.",
};

/**
 * For mail to people who need not be subscribers. A former address is suppressed under its hash,
 * unless it is now someone else's own.
 */
export async function unmailable(
  db: Transaction,
  workspaceId: string,
  emails: string[],
): Promise<Set<string>> {
  const former = await db.$queryRaw<{ email: string }[]>`
    SELECT given."email" FROM unnest(${emails}::text[]) AS given ("email")
    JOIN "FormerAddress" ON "addressKey" = address_key(${workspaceId}, given."email")
    WHERE "suppressedFor" IS NOT NULL AND NOT EXISTS (
      SELECT FROM "Subscriber" s WHERE s."workspaceId" = ${workspaceId} AND s."email" = given."email" AND NOT s."erased")`;
  return new Set([
    ...(await activeSuppressions(db, workspaceId, emails)).keys(),
    ...former.map(({ email }) => email),
  ]);
}

/** Which of these addresses must not be mailed. */
export async function activeSuppressions(
  db: Transaction,
  workspaceId: string,
  emails: readonly string[],
): Promise<Map<string, Suppression>> {
  const rows = await db.$queryRaw<Suppression[]>`
    SELECT * FROM "Suppression"
    WHERE "workspaceId" = ${workspaceId} AND "email" = ANY(${emails}) AND "liftedAt" IS NULL`;
  return new Map(rows.map((row) => [row.email, row]));
}
