import type { Event, Prisma } from "@dripline/db";
import { z } from "zod";
import { react } from "../../platform/events.ts";
import { asId } from "../../platform/ids.ts";
import { found, refusal } from "../../platform/input-error.ts";
import { emailAddress, eventName, parseInput } from "../../platform/parse-input.ts";
import type { Work } from "../../platform/work.ts";

const LARGEST_PROPERTIES = 32_000;

const eventInput = z.object({
  name: eventName,
  subscriberId: z.string().transform(asId).nullish(),
  email: emailAddress.nullish(),
  properties: z
    .record(z.string(), z.unknown())
    .refine(
      (properties) => JSON.stringify(properties).length <= LARGEST_PROPERTIES,
      "Keep these under 32,000 characters of JSON.",
    )
    .nullish(),
});

/** Its topic starts with `custom.`, so that it can never pass for one of ours, present or future. */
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

  const published = {
    workspaceId,
    subscriberId: subscriber?.id,
    data: { name, properties: (properties ?? {}) as Prisma.JsonObject },
  };
  const event = await work.tx.event.create({
    data: { ...published, topic: `custom.${name}`, occurredAt: work.now },
  });
  await react(work, "custom", [published]);
  return event;
}
