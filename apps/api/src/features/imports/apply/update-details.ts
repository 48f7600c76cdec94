import type { Prisma, Subscriber } from "@dripline/db";
import { recordEvents } from "../../../platform/events.ts";
import type { Work } from "../../../platform/work.ts";
import type { Person } from "../meaning/person.ts";

/** Gives existing subscribers the file's values. A blank cell never erases one. */
export async function updateDetails(
  work: Work,
  known: { subscriber: Subscriber; person: Person }[],
  keepExisting: boolean,
): Promise<void> {
  const updates = known.flatMap(({ subscriber, person }) => {
    const pick = <Value>(stored: Value | null, given: Value | undefined): Value | null =>
      (keepExisting ? (stored ?? given) : (given ?? stored)) ?? null;
    const stored = subscriber.fields as Prisma.JsonObject;
    const name = pick(subscriber.name, person.name);
    const timeZone = pick(subscriber.timeZone, person.timeZone);
    const fields = keepExisting ? { ...person.fields, ...stored } : { ...stored, ...person.fields };
    const changed = [
      ...(name === subscriber.name ? [] : ["name"]),
      ...(timeZone === subscriber.timeZone ? [] : ["timeZone"]),
      ...(Object.keys(person.fields ?? {}).every((key) => fields[key] === stored[key])
        ? []
        : ["fields"]),
    ];
    const { id, workspaceId } = subscriber;
    return changed.length > 0 ? { id, workspaceId, name, timeZone, fields, changed } : [];
  });
  if (updates.length === 0) return;

  await work.tx.$executeRaw`
    UPDATE "Subscriber" s SET "name" = given."name", "timeZone" = given."timeZone", "fields" = given."fields"
    FROM json_to_recordset(${JSON.stringify(updates)}::json) AS given ("id" uuid, "name" text, "timeZone" text, "fields" jsonb)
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
