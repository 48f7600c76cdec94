import type { Prisma, Subscriber } from "@dripline/db";
import type { Work } from "../../../platform/database/work.ts";
import { recordEvents } from "../../../platform/events/record-events.ts";

interface NewDetails extends Pick<Subscriber, "id" | "workspaceId" | "name" | "timeZone"> {
  fields: Prisma.JsonObject;
  /** Which of `name`, `timeZone` and `fields` differ from what is stored. */
  changed: string[];
}

/** Replaces the details of many locked subscribers in one statement. */
export async function storeDetails(work: Work, updates: NewDetails[]): Promise<void> {
  if (updates.length === 0) return;

  await work.tx.$executeRaw`
    UPDATE "Subscriber" s SET "name" = given."name", "timeZone" = given."timeZone", "fields" = given."fields",
      "chosenDetails" = ARRAY(SELECT unnest(s."chosenDetails") EXCEPT SELECT unnest(given."changed"))
    FROM json_to_recordset(${JSON.stringify(updates)}::json) AS given ("id" uuid, "name" text, "timeZone" text, "fields" jsonb, "changed" text[])
    WHERE s."id" = given."id"`;
  await recordEvents(
    work,
    "subscriber.updated",
    updates.map(({ id, workspaceId, changed }) => ({
      workspaceId,
      subscriberId: id,
      data: { changed },
    })),
  );
}
