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

/** The tags whose names read the same as these, by `tagKey`. Of two that do, it is the one spelled so. */
export async function findTags(
  { tx }: Work,
  workspaceId: string,
  names: string[],
): Promise<Map<string, Tag>> {
  const rows = await tx.$queryRaw<(Tag & { wanted: string })[]>`
    SELECT DISTINCT ON (wanted) wanted, t.* FROM unnest(${names.map(tagKey)}::text[]) wanted
    JOIN "Tag" t ON t."workspaceId" = ${workspaceId} AND comparable(t."key") = comparable(wanted)
    ORDER BY wanted, t."key" <> wanted, t."id"`;
  return new Map(rows.map(({ wanted, ...tag }) => [wanted, tag]));
}

/** Finds or creates each tag. The result is by `tagKey`. */
export async function ensureTags(
  work: Work,
  workspaceId: string,
  names: string[],
): Promise<Map<string, Tag>> {
  if (names.length === 0) return new Map();
  const known = await findTags(work, workspaceId, names);
  const missing = names.filter((name) => !known.has(tagKey(name)));
  if (missing.length === 0) return known;
  const created = await work.tx.$queryRaw<Tag[]>`
    INSERT INTO "Tag" ("workspaceId", "name", "key")
    SELECT ${workspaceId}, "name", "key" FROM (
      SELECT DISTINCT ON (comparable("key")) *
      FROM unnest(${missing.map((name) => name.trim())}::text[], ${missing.map(tagKey)}::text[])
        WITH ORDINALITY given ("name", "key", "place")
      ORDER BY comparable("key"), "place") spelled
    ORDER BY "place" ON CONFLICT DO NOTHING RETURNING *`;
  await recordEvents(
    work,
    "tag.created",
    created.map(({ id, name }) => ({ workspaceId, data: { id, name } })),
  );
  return findTags(work, workspaceId, names);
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
