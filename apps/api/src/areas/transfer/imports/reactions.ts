import type { Import } from "@dripline/db";
import type { Work } from "../../../platform/database/work.ts";
import { erasedAddressesOf } from "../../../platform/events/event-subjects.ts";
import type { Reactions } from "../../../platform/services.ts";
import { closeImport } from "./clean-up.ts";

export const importReactions: Reactions = {
  async "subscriber.erasing"(work, events) {
    for (const { workspaceId, email } of erasedAddressesOf(events))
      await eraseAddressInImports(work, workspaceId, email);
  },
};

/** Erasure reaches rows that were rejected, rows that wait to be imported, and the files they came from. */
async function eraseAddressInImports(
  work: Work,
  workspaceId: string,
  email: string,
): Promise<void> {
  const { tx } = work;
  // The address as a whole: jo@example.com is not in mojo@example.com.
  const pattern = `(^|[^a-z0-9._+-])${email.replace(/\W/g, "\\$&")}(?![a-z0-9-]|\\.[a-z0-9])`;
  const unstarted = await tx.$queryRaw<Import[]>`
    SELECT * FROM "Import" i WHERE "workspaceId" = ${workspaceId} AND "finishedAt" IS NULL AND "startedAt" IS NULL
      AND ("preview"::text ~* ${pattern}
        OR EXISTS (SELECT FROM "ImportRow" WHERE "importId" = i."id" AND "email" = ${email})
        OR EXISTS (SELECT FROM "ImportRejection" WHERE "importId" = i."id" AND array_to_string("cells", ' ') ~* ${pattern}))
    FOR NO KEY UPDATE`;
  for (const record of unstarted) {
    await closeImport(
      work,
      record,
      "CANCELLED",
      "Someone in the file had their data erased, so the file was removed. Upload it again.",
    );
  }
  // The row stays, bare, so that the import's figures still add up. An erased address is never imported.
  await tx.$executeRaw`
    UPDATE "ImportRow" SET "person" = ${JSON.stringify({ email, membership: "UNSUBSCRIBED" })}
    WHERE "email" = ${email} AND "importId" = ANY(ARRAY(
      SELECT "id" FROM "Import" WHERE "workspaceId" = ${workspaceId} AND "status" = 'IMPORTING'))`;
  await tx.$executeRaw`
    UPDATE "ImportRejection" SET "email" = NULL, "cells" = '{}', "reason" = 'This row was erased on request.'
    WHERE "importId" = ANY(ARRAY(SELECT "id" FROM "Import" WHERE "workspaceId" = ${workspaceId} AND "rejected" > 0))
      AND ("email" = ${email} OR array_to_string("cells", ' ') ~* ${pattern})`;
  await tx.$executeRaw`
    UPDATE "Import" SET "preview" = jsonb_set("preview", '{warnings}', '[]')
    WHERE "workspaceId" = ${workspaceId} AND "preview"->>'warnings' ~* ${pattern}`;
}
