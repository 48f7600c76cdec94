import type { Subscriber, Tag } from "@dripline/db";
import type { z } from "zod";
import type { Work } from "../../../platform/database/work.ts";
import { recordEvents } from "../../../platform/events/record-events.ts";
import { line } from "../../../platform/input/parse-input.ts";

export const tagName: z.ZodString = line(100);

export const tagNames: z.ZodType<string[]> = tagName.array().max(100);

export function tagKey(name: string): string {
  return name.trim().normalize().toLowerCase();
}

/** Finds or creates each tag, whatever its letter case. The result is by `tagKey`. */
export async function ensureTags(
  work: Work,
  workspaceId: string,
  names: string[],
): Promise<Map<string, Tag>> {
  if (names.length === 0) return new Map();
  const data = names.map((name) => ({ workspaceId, name: name.trim(), key: tagKey(name) }));
  const created = await work.tx.tag.createManyAndReturn({ data, skipDuplicates: true });
  await recordEvents(
    work,
    "tag.created",
    created.map(({ id, name }) => ({ workspaceId, data: { id, name } })),
  );
  const tags = await work.tx.tag.findMany({
    where: { workspaceId, key: { in: data.map(({ key }) => key) } },
  });
  return new Map(tags.map((tag) => [tag.key, tag]));
}

export interface Tagging {
  /** Locked by the caller. */
  subscriberId: string;
  tagId: string;
}

type Changed = Tagging & { tag: string };

/** Gives how many of the tags were new to their subscriber. */
export async function tagSubscribers(
  work: Work,
  workspaceId: string,
  taggings: Tagging[],
  { startSequences = true } = {},
): Promise<number> {
  if (taggings.length === 0) return 0;
  const added = await work.tx.$queryRaw<Changed[]>`
    WITH added AS (
      INSERT INTO "SubscriberTag" ("workspaceId", "subscriberId", "tagId", "deleted")
      SELECT ${workspaceId}, "subscriberId", "tagId",
        (SELECT "deletedAt" IS NOT NULL FROM "Subscriber" WHERE "id" = wanted."subscriberId")
      FROM json_populate_recordset(NULL::"SubscriberTag", ${JSON.stringify(taggings)}::json) wanted
      WHERE "tagId" IN (SELECT "id" FROM "Tag" WHERE "workspaceId" = ${workspaceId})
      ON CONFLICT DO NOTHING
      RETURNING *)
    SELECT "subscriberId", "tagId", t."name" AS "tag" FROM added JOIN "Tag" t ON t."id" = "tagId"`;
  await recordEvents(
    work,
    "subscriber.tagged",
    added.map(({ subscriberId, ...tag }) => ({
      workspaceId,
      subscriberId,
      data: { ...tag, startSequences },
    })),
  );
  return added.length;
}

export async function addTags(
  work: Work,
  { id: subscriberId, workspaceId }: Subscriber,
  names: string[],
): Promise<void> {
  const tags = await ensureTags(work, workspaceId, names);
  await tagSubscribers(
    work,
    workspaceId,
    [...tags.values()].map(({ id }) => ({ subscriberId, tagId: id })),
  );
}

export async function untagSubscribers(
  work: Work,
  workspaceId: string,
  subscriberIds: string[],
  tagIds: string[],
): Promise<number> {
  const removed = await work.tx.$queryRaw<Changed[]>`
    DELETE FROM "SubscriberTag" USING "Tag" t
    WHERE t."id" = "tagId" AND t."workspaceId" = ${workspaceId}
      AND "subscriberId" = ANY(${subscriberIds}::uuid[]) AND "tagId" = ANY(${tagIds}::uuid[])
    RETURNING "subscriberId", "tagId", t."name" AS "tag"`;
  await recordEvents(
    work,
    "subscriber.untagged",
    removed.map(({ subscriberId, ...data }) => ({ workspaceId, subscriberId, data })),
  );
  return removed.length;
}
