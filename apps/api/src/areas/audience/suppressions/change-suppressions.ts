import type { Prisma, Suppression, SuppressionReason } from "@dripline/db";
import type { Work } from "../../../platform/database/work.ts";
import { recordEvents } from "../../../platform/events/record-events.ts";
import type { Topic } from "../../../platform/events/topics.ts";
import { addressKeyOf, type Address } from "../people/address-key.ts";
import { identifyOne } from "../people/identify.ts";
import { suppressionsToStore, type NewSuppression } from "./follow-people.ts";

/**
 * Reports may come in any order and more than once, so timestamps decide: a cause from before a
 * lift changes nothing, and the most severe reason wins. Only the lift of a complaint undoes a
 * complaint.
 */
export async function suppress(work: Work, given: NewSuppression[]): Promise<void> {
  const suppressions = await suppressionsToStore(work, given);
  if (suppressions.length === 0) return;
  const changed = await work.tx.$queryRaw<(Suppression & { wasActive: boolean })[]>`
    INSERT INTO "Suppression" AS known ("workspaceId", "email", "reason", "detail", "createdAt")
    SELECT DISTINCT ON ("workspaceId", "email") "workspaceId", "email", "reason", "detail",
      max("createdAt") OVER (PARTITION BY "workspaceId", "email")
    FROM json_populate_recordset(NULL::"Suppression", ${JSON.stringify(suppressions)}::json)
    ORDER BY "workspaceId", "email", "reason" DESC
    ON CONFLICT ("workspaceId", "email") DO UPDATE SET
      "reason" = CASE WHEN known."liftedAt" IS NULL AND known."reason" >= excluded."reason"
        THEN known."reason" ELSE excluded."reason" END,
      "detail" = CASE WHEN known."liftedAt" IS NULL AND known."reason" >= excluded."reason"
        THEN coalesce(known."detail", excluded."detail") ELSE excluded."detail" END,
      "createdAt" = greatest(known."createdAt", excluded."createdAt"),
      "liftedAt" = NULL
      WHERE known."liftedAt" IS NULL OR known."liftedAt" <= excluded."createdAt"
        OR (excluded."reason" = 'COMPLAINT' AND known."reason" <> 'COMPLAINT')
    RETURNING *,
      EXISTS (SELECT FROM "Suppression" old WHERE old."id" = known."id" AND old."liftedAt" IS NULL) AS "wasActive"`;
  await recordSuppressionEvents(
    work,
    "suppression.added",
    changed.filter((row) => !row.wasActive),
  );
}

/** Lifts a suppression for one of `reasons`, unless its cause is later than `at`. */
export async function lift(
  work: Work,
  address: Address,
  at: Date,
  reasons: SuppressionReason[],
): Promise<void> {
  const { tx } = work;
  const { personId, isErased } = await identifyOne(tx, address);
  const unmark = (where: Prisma.FormerAddressWhereInput): Promise<unknown> =>
    tx.formerAddress.updateMany({
      where: { ...where, suppressedFor: { in: reasons } },
      data: { suppressedFor: null },
    });
  if (isErased) return void (await unmark({ addressKey: addressKeyOf(address) }));

  // A lift may arrive before the bounce that it undoes, so it is stored for that bounce to find.
  await tx.suppression.createMany({
    data: { ...address, reason: "HARD_BOUNCE", createdAt: at, liftedAt: at },
    skipDuplicates: true,
  });
  await tx.suppression.updateMany({
    where: { ...address, liftedAt: { lt: at } },
    data: { liftedAt: at },
  });
  const lifted = await tx.suppression.updateManyAndReturn({
    where: { ...address, liftedAt: null, reason: { in: reasons }, createdAt: { lte: at } },
    data: { liftedAt: at },
  });
  if (lifted.length > 0) await unmark({ addressKey: addressKeyOf(address) });
  if (personId && lifted[0]?.reason === "COMPLAINT")
    await unmark({ subscriberId: personId, erased: false });
  await recordSuppressionEvents(work, "suppression.lifted", lifted);
}

async function recordSuppressionEvents(
  work: Work,
  topic: Topic,
  suppressions: Suppression[],
): Promise<void> {
  if (suppressions.length === 0) return;
  const rows = await work.tx.$queryRaw<(Suppression & { subscriberId: string | null })[]>`
    SELECT x."id", x."workspaceId", x."reason", s."id" AS "subscriberId"
    FROM "Suppression" x LEFT JOIN "Subscriber" s USING ("workspaceId", "email")
    WHERE x."id" = ANY(${suppressions.map(({ id }) => id)}::uuid[])`;
  await recordEvents(
    work,
    topic,
    rows.map(({ id, workspaceId, subscriberId, reason }) => ({
      workspaceId,
      subscriberId,
      data: { suppressionId: id, reason },
    })),
  );
}
