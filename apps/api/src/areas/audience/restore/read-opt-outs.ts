import type { SuppressionReason } from "@dripline/db";
import type { ClientBase } from "pg";

/** What one address may not be sent, as a database from before a restore knows it. */
export interface OldOptOut {
  workspaceId: string;
  subscriberId: string | null;
  email: string | null;
  addressKey: string;
  leftListIds: string[];
  leftEverything: boolean;
  erased: boolean;
  suppressedFor: SuppressionReason | null;
  detail: string | null;
  suppressedAt: Date | null;
}

const PART = 5000;

const keyOf = (hash: string): string => `encode(substring(${hash} FOR 16), 'hex')::uuid`;
const addressKeyIn = (table: string): string =>
  keyOf(`sha256(uuid_send(${table}."workspaceId") || convert_to(${table}."email", 'UTF8'))`);

const ALIASES = `SELECT "workspaceId", "subscriberId", "addressKey", "leftListIds", "leftEverything", "erased", "suppressedFor"
  FROM "FormerAddress" WHERE "isAlias"`;
/** The old database is only read, so it may still have the first format. */
const FIRST_FORMAT_ALIASES = `SELECT "workspaceId", coalesce("mergedIntoId", "id") AS "subscriberId",
  ${keyOf('"addressHash"')} AS "addressKey", "leftListIds", "leftEverything", "erased", "suppressedFor" FROM "FormerSubscriber"`;

const optOutsWith = (aliases: string): string => `
  WITH alias AS (${aliases}), person AS (
    SELECT s."workspaceId", s."id", s."email", ${addressKeyIn("s")} AS "addressKey",
      ARRAY(SELECT "listId" FROM "Membership" WHERE "subscriberId" = s."id" AND "status" = 'UNSUBSCRIBED') AS "leftListIds",
      s."leftEverything" AND NOT EXISTS (SELECT FROM "Membership" WHERE "subscriberId" = s."id" AND "status" = 'ACTIVE') AS "leftEverything"
    FROM "Subscriber" s)
  SELECT * FROM (
    SELECT "workspaceId", "id" AS "subscriberId", "email", "addressKey", "leftListIds"::text[], "leftEverything",
      false AS "erased", NULL::text AS "suppressedFor", NULL::text AS "detail", NULL::timestamptz AS "suppressedAt"
    FROM person
    UNION ALL
    SELECT a."workspaceId", a."subscriberId", NULL, a."addressKey", coalesce(p."leftListIds", a."leftListIds")::text[],
      coalesce(p."leftEverything", a."leftEverything"), a."erased" AND p."id" IS NULL, a."suppressedFor"::text, NULL, NULL
    FROM alias a LEFT JOIN person p ON p."id" = a."subscriberId"
    UNION ALL
    SELECT x."workspaceId", s."id", x."email", ${addressKeyIn("x")}, '{}', false, false, x."reason"::text, x."detail", x."createdAt"
    FROM "Suppression" x LEFT JOIN "Subscriber" s USING ("workspaceId", "email") WHERE x."liftedAt" IS NULL) known
  WHERE "leftListIds" <> '{}' OR "leftEverything" OR "erased" OR "suppressedFor" IS NOT NULL`;

/** Every opt-out that stands in another database of this installation, in parts. */
export async function* readOptOuts(old: ClientBase): AsyncIterable<OldOptOut[]> {
  const { rowCount: isFirstFormat } = await old.query(
    `SELECT WHERE to_regclass('"FormerSubscriber"') IS NOT NULL`,
  );
  await old.query("BEGIN READ ONLY");
  await old.query(
    `DECLARE opt_outs CURSOR FOR ${optOutsWith(isFirstFormat ? FIRST_FORMAT_ALIASES : ALIASES)}`,
  );
  for (;;) {
    const { rows } = await old.query<OldOptOut>(`FETCH ${PART} FROM opt_outs`);
    if (rows.length === 0) break;
    yield rows;
  }
  await old.query("COMMIT");
}
