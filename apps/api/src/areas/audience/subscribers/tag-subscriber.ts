import type { Subscriber } from "@dripline/db";
import { z } from "zod";
import { inTransaction } from "../../../platform/database/work.ts";
import { parseInput } from "../../../platform/input/parse-input.ts";
import type { Services } from "../../../platform/services.ts";
import { addTags, findTags, tagNames, untagSubscribers } from "../tags/tag-subscribers.ts";
import { lockOwnSubscriber } from "./update-subscriber.ts";

const tagsInput = z.object({ id: z.string(), tags: tagNames });

export async function tagSubscriber(
  services: Services,
  workspaceId: string,
  input: unknown,
): Promise<Subscriber> {
  const { id, tags } = parseInput(tagsInput, input);
  return inTransaction(services, async (work) => {
    const subscriber = await lockOwnSubscriber(work, workspaceId, id);
    await addTags(work, subscriber, tags);
    return subscriber;
  });
}

export async function untagSubscriber(
  services: Services,
  workspaceId: string,
  input: unknown,
): Promise<Subscriber> {
  const { id, tags: names } = parseInput(tagsInput, input);
  return inTransaction(services, async (work) => {
    const subscriber = await lockOwnSubscriber(work, workspaceId, id);
    const tags = await findTags(work, workspaceId, names);
    await untagSubscribers(
      work,
      workspaceId,
      [subscriber.id],
      [...tags.values()].map((tag) => tag.id),
    );
    return subscriber;
  });
}
