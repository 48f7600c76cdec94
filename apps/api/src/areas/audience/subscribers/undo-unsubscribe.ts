import type { Membership } from "@dripline/db";
import type { Work } from "../../../platform/database/work.ts";
import { recordEvents } from "../../../platform/events/record-events.ts";

type Revived = Pick<Membership, "workspaceId" | "listId" | "subscriberId" | "status"> & {
  unsubscribedAt: Date;
};

/**
 * Gives locked subscribers back the memberships that one bulk action ended, and says how many people
 * that changed. Whoever had left before has no `undoId`, and whoever has opted out since has lost theirs.
 */
export async function undoUnsubscribe(work: Work, undoId: string, ids: string[]): Promise<number> {
  const { tx, now } = work;
  const revived = await tx.$queryRaw<Revived[]>`
    WITH revived AS (
      UPDATE "Membership" m SET "status" = m."undoStatus", "changedAt" = ${now}, "undoId" = NULL, "undoStatus" = NULL
      FROM "Membership" before JOIN "Subscriber" s ON s."id" = before."subscriberId"
      WHERE m."id" = before."id" AND s."id" = ANY(${ids}::uuid[]) AND m."undoId" = ${undoId} AND NOT s."leftEverything"
      RETURNING m.*, before."changedAt" AS "unsubscribedAt"),
    recorded AS (
      INSERT INTO "Consent" ("workspaceId", "membershipId", "action", "source", "occurredAt")
      SELECT "workspaceId", "id", CASE "status" WHEN 'ACTIVE' THEN 'SUBSCRIBED' ELSE 'REQUESTED' END::"ConsentAction", 'UNDO', ${now}
      FROM revived),
    -- Their former addresses are free again too, unless some other opt-out may have reached those.
    freed AS (
      UPDATE "FormerAddress" f SET "leftListIds" = ARRAY(
        SELECT unnest(f."leftListIds") EXCEPT SELECT "listId" FROM revived r
        WHERE r."subscriberId" = f."subscriberId" AND 1 = (
          SELECT count(*) FILTER (WHERE "action" = 'UNSUBSCRIBED') - count(*) FILTER (WHERE "source" = 'UNDO')
          FROM "Consent" WHERE "membershipId" = r."id"))
      WHERE f."subscriberId" IN (SELECT "subscriberId" FROM revived))
    SELECT "workspaceId", "listId", "subscriberId", "status", "unsubscribedAt" FROM revived`;

  const eventsOf = (wanted: Revived["status"]) =>
    revived
      .filter(({ status }) => status === wanted)
      .map(({ workspaceId, listId, subscriberId, unsubscribedAt }) => ({
        workspaceId,
        listId,
        subscriberId,
        data: {
          source: "UNDO",
          startSequences: false,
          unsubscribedAt: unsubscribedAt.toISOString(),
        },
      }));
  await recordEvents(work, "subscriber.subscribed", eventsOf("ACTIVE"));
  await recordEvents(work, "subscriber.requested", eventsOf("PENDING"));
  return new Set(revived.map((row) => row.subscriberId)).size;
}
