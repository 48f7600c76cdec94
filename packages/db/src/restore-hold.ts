/** The subject of the hold that keeps a restored workspace's mail back. Its `createdAt` is the backup's moment. */
export const RESTORE_HOLD = "restore";

/** Places that hold on every workspace, given the backup's moment. It suits every released schema. */
export const HOLD_AFTER_RESTORE = `
  INSERT INTO "Hold" ("workspaceId", "scope", "subject", "reason", "advice", "createdAt")
  SELECT "id", 'ACCOUNT', '${RESTORE_HOLD}',
    'The database was restored from a backup, so some waiting mail may have gone out already.',
    'Nothing, once sending is on. Dripline asks the email service what it sent, and then sends the rest.', $1
  FROM "Workspace"
  ON CONFLICT ("workspaceId", "scope", "subject") DO UPDATE
    SET "createdAt" = least("Hold"."createdAt", excluded."createdAt")`;
