import type { Event, Prisma } from "@dripline/db";
import { z } from "zod";
import { asId } from "../../../platform/database/ids.ts";
import type { Work } from "../../../platform/database/work.ts";
import { recordCustomEvent } from "../../../platform/events/record-events.ts";
import { found, refusal } from "../../../platform/input/input-error.ts";
import { emailAddress, eventName, parseInput } from "../../../platform/input/parse-input.ts";
import { identifyOne } from "../../audience/index.ts";

const MAX_PROPERTIES_LENGTH = 32_000;

const eventInput = z.object({
  name: eventName,
  subscriberId: z.string().transform(asId).nullish(),
  email: emailAddress.nullish(),
  properties: z
    .record(z.string(), z.unknown())
    .refine(
      (properties) => JSON.stringify(properties).length <= MAX_PROPERTIES_LENGTH,
      "Keep these under 32,000 characters of JSON.",
    )
    .nullish(),
});

export async function publishEvent(
  work: Work,
  workspaceId: string,
  input: unknown,
): Promise<Event> {
  const { name, subscriberId: id, email, properties } = parseInput(eventInput, input);
  if (id && email)
    throw refusal("INVALID", "email", "Give a subscriber's id or their address, not both.");
  const named = email
    ? (await identifyOne(work.tx, { workspaceId, email })).subscriber
    : id && (await work.tx.subscriber.findFirst({ where: { workspaceId, id } }));
  const subscriber =
    id || email
      ? found(named && !named.deletedAt ? named : null, "subscriber", id ? "subscriberId" : "email")
      : null;

  return recordCustomEvent(work, {
    workspaceId,
    subscriberId: subscriber?.id,
    data: { name, properties: (properties ?? {}) as Prisma.JsonObject },
  });
}
