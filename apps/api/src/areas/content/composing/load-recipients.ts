import type { Transaction } from "@dripline/db";
import type { Recipient } from "./variables.ts";

/** What templates know about each of these subscribers, by id. */
export async function loadRecipients(
  db: Transaction,
  ids: string[],
): Promise<Map<string, Recipient>> {
  const recipients = await db.$queryRaw<Recipient[]>`
    SELECT "id", "email", "name", "timeZone", "fields", address_key("workspaceId", "email") AS "addressKey",
      ARRAY(SELECT t."name" FROM "SubscriberTag" st JOIN "Tag" t ON t."id" = st."tagId"
        WHERE st."subscriberId" = s."id" ORDER BY t."key") AS "tags"
    FROM "Subscriber" s WHERE "id" = ANY(${ids}::uuid[])`;
  return new Map(recipients.map((recipient) => [recipient.id, recipient]));
}
