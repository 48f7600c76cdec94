import { addSeconds, DAY } from "../../../platform/clock.ts";
import { advisoryLock, type Work } from "../../../platform/database/work.ts";
import { suppress, type Address } from "../../audience/index.ts";

export const SOFT_BOUNCE_LIMIT = 5;
const WITHIN_DAYS = 90;

/** Suppresses an address once five emails to it have soft-bounced, with none delivered since the first. */
export async function suppressRepeatedSoftBounces(work: Work, addresses: Address[]): Promise<void> {
  if (addresses.length === 0) return;
  // Two jobs that each saw only their own bounce would both stop one short.
  await advisoryLock(work, "soft-bounces");
  const repeated = await work.tx.$queryRaw<Address[]>`
    SELECT DISTINCT a."workspaceId", a."email"
    FROM json_to_recordset(${JSON.stringify(addresses)}::json) AS a ("workspaceId" uuid, "email" text)
    WHERE ${SOFT_BOUNCE_LIMIT} <= (
      SELECT count(*) FROM "Message" m
      WHERE m."workspaceId" = a."workspaceId" AND m."toEmail" = a."email" AND m."bounce" = 'SOFT'
        AND m."sentAt" > greatest(
          ${addSeconds(work.now, -WITHIN_DAYS * DAY)},
          (SELECT "liftedAt" FROM "Suppression" WHERE "workspaceId" = a."workspaceId" AND "email" = a."email"),
          (SELECT max("sentAt") FROM "Message" WHERE "workspaceId" = a."workspaceId" AND "toEmail" = a."email"
            AND "deliveredAt" IS NOT NULL AND "bounce" IS NULL)))`;

  const detail = `${SOFT_BOUNCE_LIMIT} emails in a row could not be delivered.`;
  await suppress(
    work,
    repeated.map((address) => ({
      ...address,
      reason: "SOFT_BOUNCES",
      detail,
      createdAt: work.now,
    })),
  );
}
