import type { Database } from "@dripline/db";

/**
 * In a dump restored into a new cluster, transaction ids start again, and new events would land
 * behind every cursor. This shifts them past all that is stored, before a process writes any.
 */
export async function keepEventOrder(db: Database): Promise<void> {
  await db.$executeRaw`
    UPDATE "Installation"
    SET "transactionOffset" = stored."highest" + 1 - pg_snapshot_xmin(pg_current_snapshot())::text::bigint
    FROM (
      SELECT greatest(
        (SELECT max((SELECT max("transactionId") FROM "Event" WHERE "workspaceId" = w."id")) FROM "Workspace" w),
        (SELECT max("transactionId") FROM "Consumer"),
        (SELECT max("transactionId") FROM "PrunedEvents")) AS "highest") stored
    WHERE stored."highest" >= "transactionOffset" + pg_snapshot_xmax(pg_current_snapshot())::text::bigint`;
}
