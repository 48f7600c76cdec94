import type { Prisma, Subscriber } from "@dripline/db";
import type { Work } from "../../../../platform/database/work.ts";
import { storeDetails } from "../../../audience/index.ts";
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
  await storeDetails(work, updates);
}
