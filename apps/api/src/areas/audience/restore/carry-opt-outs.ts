import type { ClientBase } from "pg";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import type { Services } from "../../../platform/services.ts";
import { rememberAddress } from "../people/former-addresses.ts";
import { identifyOne } from "../people/identify.ts";
import { lockPeopleBehind } from "../people/people-behind.ts";
import { erase } from "../subscribers/erase-subscriber.ts";
import { optOut } from "../subscribers/opt-out.ts";
import { suppress } from "../suppressions/change-suppressions.ts";
import { readOptOuts, type OldOptOut } from "./read-opt-outs.ts";

export interface CarriedOver {
  unsubscribes: number;
  suppressions: number;
  erasures: number;
}

/** Applies what the old database knows and this one does not, and counts the addresses. Safe to repeat. */
export async function carryOptOuts(services: Services, old: ClientBase): Promise<CarriedOver> {
  const counts = { unsubscribes: 0, suppressions: 0, erasures: 0 };
  for await (const part of readOptOuts(old)) {
    for (const missing of await missingHere(services, part)) {
      await inTransaction(services, (work) => apply(work, missing));
      if (missing.erased) counts.erasures++;
      else if (missing.suppressedFor) counts.suppressions++;
      else counts.unsubscribes++;
    }
  }
  return counts;
}

/** Most are older than the backup. Each of the rest comes with its address, if someone here has it. */
function missingHere({ db }: Services, optOuts: OldOptOut[]): Promise<OldOptOut[]> {
  return db.$queryRaw`
    WITH old AS (
      SELECT * FROM json_to_recordset(${JSON.stringify(optOuts)}::json) AS old (
        "workspaceId" uuid, "subscriberId" uuid, "email" text, "addressKey" uuid, "leftListIds" uuid[], "leftEverything" boolean,
        "erased" boolean, "suppressedFor" "SuppressionReason", "detail" text, "suppressedAt" timestamptz)
      WHERE "workspaceId" IN (SELECT "id" FROM "Workspace")),
    holder AS MATERIALIZED (
      SELECT "id", "email", "leftEverything", address_key("workspaceId", "email") AS "addressKey" FROM "Subscriber"
      WHERE address_key("workspaceId", "email") IN (SELECT "addressKey" FROM old))
    SELECT * FROM (
      SELECT old."workspaceId", old."subscriberId", coalesce(old."email", s."email") AS "email", old."addressKey",
        ARRAY(
          SELECT l."id"::text FROM "List" l WHERE l."id" = ANY(old."leftListIds") AND l."id" <> ALL(coalesce(f."leftListIds", '{}'))
            AND NOT EXISTS (SELECT FROM "Membership" WHERE "subscriberId" = s."id" AND "listId" = l."id" AND "status" = 'UNSUBSCRIBED')
        ) AS "leftListIds",
        old."leftEverything" AND (coalesce(s."leftEverything", f."leftEverything") IS NOT TRUE
          OR EXISTS (SELECT FROM "Membership" WHERE "subscriberId" = s."id" AND "status" = 'ACTIVE')) AS "leftEverything",
        old."erased" AND (s."id" IS NOT NULL OR f."erased" IS NOT TRUE) AS "erased",
        CASE WHEN (greatest(x."reason", f."suppressedFor") >= old."suppressedFor") IS NOT TRUE THEN old."suppressedFor" END AS "suppressedFor",
        old."detail", old."suppressedAt"
      FROM old
      LEFT JOIN holder s USING ("addressKey")
      LEFT JOIN "FormerAddress" f ON f."addressKey" = old."addressKey" AND f."isAlias"
      LEFT JOIN "Suppression" x ON x."workspaceId" = old."workspaceId" AND x."email" = coalesce(old."email", s."email") AND x."liftedAt" IS NULL
    ) missing
    WHERE "leftListIds" <> '{}' OR "leftEverything" OR "erased" OR "suppressedFor" IS NOT NULL`;
}

async function apply(work: Work, old: OldOptOut): Promise<void> {
  const { workspaceId, subscriberId, email, addressKey, suppressedFor: reason } = old;
  const addressee = { workspaceId, subscriberId, addressKey, email: email ?? undefined };
  const evidence = { source: "EARLIER_RECORD" } as const;
  // An address that they took after the backup needs its own record, or an import would bring it in.
  if (old.leftListIds.length > 0 || old.leftEverything) {
    const { personId } = await identifyOne(work.tx, addressee);
    if (!personId) await rememberAddress(work, addressee);
  }
  for (const listId of old.leftListIds) await optOut(work, addressee, [listId], evidence);
  if (old.leftEverything) await optOut(work, addressee, [], evidence);
  if (reason && email) {
    const createdAt = old.suppressedAt ?? work.now;
    await suppress(work, [
      { workspaceId, email, subscriberId, reason, detail: old.detail, createdAt },
    ]);
  }
  if (old.erased) {
    const ids = (await lockPeopleBehind(work, [addressee])).flat();
    for (const subscriber of await work.tx.subscriber.findMany({ where: { id: { in: ids } } })) {
      await erase(work, subscriber);
    }
  }
  // What is left of an address that nobody here has is its hash.
  if (old.erased || (reason && !email)) {
    await rememberAddress(work, addressee);
    await work.tx.formerAddress.updateMany({
      where: { addressKey, isAlias: true },
      data: { ...(old.erased && { erased: true }), ...(reason && { suppressedFor: reason }) },
    });
  }
}
