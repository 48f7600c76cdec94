import { isDeepStrictEqual } from "node:util";
import type { Prisma, Subscriber } from "@dripline/db";
import { z } from "zod";
import { asId } from "../../../platform/database/ids.ts";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import { recordEvents } from "../../../platform/events/record-events.ts";
import { found } from "../../../platform/input/input-error.ts";
import {
  clearable,
  emailAddress,
  line,
  parseInput,
  timeZone,
} from "../../../platform/input/parse-input.ts";
import type { Services } from "../../../platform/services.ts";
import { parseFieldChanges, withChanges, type FieldChanges } from "../fields/field-values.ts";
import { addTags, tagNames } from "../tags/tag-subscribers.ts";
import { changeAddress } from "./change-address.ts";
import { lockSubscriber } from "./ensure-subscribers.ts";

export const subscriberInput = z.object({
  email: emailAddress,
  name: clearable(line(200)).optional(),
  timeZone: clearable(timeZone).optional(),
  fields: z.record(z.string(), z.unknown()).nullish(),
  tags: tagNames.nullish(),
});

export interface Details {
  email?: string;
  name?: string | null;
  timeZone?: string | null;
  fields?: Prisma.JsonObject;
}

export async function parseFields(
  { tx }: Work,
  workspaceId: string,
  given: Record<string, unknown> | null | undefined,
): Promise<FieldChanges> {
  return given ? parseFieldChanges(await tx.field.findMany({ where: { workspaceId } }), given) : {};
}

export async function updateSubscriber(
  services: Services,
  workspaceId: string,
  id: string,
  input: unknown,
): Promise<Subscriber> {
  const { fields, tags, ...details } = parseInput(subscriberInput.partial(), input);
  return inTransaction(services, async (work) => {
    const subscriber = await lockOwnSubscriber(work, workspaceId, id);
    if (details.email && details.email !== subscriber.email)
      await changeAddress(work, subscriber, details.email);
    const updated = await applyDetails(work, subscriber, {
      ...details,
      fields: await parseFields(work, workspaceId, fields),
    });
    await addTags(work, updated, tags ?? []);
    return updated;
  });
}

export async function lockOwnSubscriber(
  work: Work,
  workspaceId: string,
  id: string,
): Promise<Subscriber> {
  const subscriber = await lockSubscriber(work, asId(id));
  const isOwn = subscriber?.workspaceId === workspaceId && !subscriber.deletedAt;
  return found(isOwn ? subscriber : null, "subscriber");
}

/** Writes the details that differ, for a subscriber whom the caller has locked. */
export async function applyDetails(
  work: Work,
  subscriber: Subscriber,
  details: Details,
  { byReader = false } = {},
): Promise<Subscriber> {
  const data = {
    ...details,
    fields: details.fields && withChanges(subscriber.fields, details.fields),
  };
  const changed = (Object.keys(data) as (keyof Details)[]).filter(
    (field) => data[field] !== undefined && !isDeepStrictEqual(data[field], subscriber[field]),
  );
  if (changed.length === 0) return subscriber;

  const { id, workspaceId } = subscriber;
  const stillChosen = subscriber.chosenDetails.filter(
    (detail) => !(changed as string[]).includes(detail),
  );
  const chosenDetails = byReader ? [...stillChosen, ...changed] : stillChosen;
  const updated = await work.tx.subscriber.update({
    where: { id },
    data: { ...data, chosenDetails },
  });
  await recordEvents(work, "subscriber.updated", [
    { workspaceId, subscriberId: id, data: { changed } },
  ]);
  return updated;
}
