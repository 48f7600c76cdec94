import type { Event, Prisma } from "@dripline/db";
import { z } from "zod";
import { asId } from "../../../platform/database/ids.ts";
import type { Work } from "../../../platform/database/work.ts";
import { recordCustomEvent } from "../../../platform/events/record-events.ts";
import { found, refusal } from "../../../platform/input/input-error.ts";
import { emailAddress, eventName, parseInput } from "../../../platform/input/parse-input.ts";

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
  const where = { workspaceId, id: id ?? undefined, email: email ?? undefined, deletedAt: null };
  const subscriber =
    id || email
      ? found(
          await work.tx.subscriber.findFirst({ where }),
          "subscriber",
          id ? "subscriberId" : "email",
        )
      : null;

  return recordCustomEvent(work, {
    workspaceId,
    subscriberId: subscriber?.id,
    data: { name, properties: (properties ?? {}) as Prisma.JsonObject },
  });
}
