import type { Tag } from "@dripline/db";
import { z } from "zod";
import { scoped } from "../../../platform/database/ids.ts";
import { advisoryLock, inTransaction } from "../../../platform/database/work.ts";
import { recordEdit, recordEvent, recordEvents } from "../../../platform/events/record-events.ts";
import { found, refusal } from "../../../platform/input/input-error.ts";
import { parseInput } from "../../../platform/input/parse-input.ts";
import type { Services } from "../../../platform/services.ts";
import { refuseIfInUse } from "../references/references.ts";
import { findTags, tagKey, tagName } from "./tag-subscribers.ts";

const tagInput = z.object({ name: tagName });
const TAKEN = "There is already a tag with this name.";

export async function createTag(
  services: Services,
  workspaceId: string,
  input: unknown,
): Promise<Tag> {
  const { name } = parseInput(tagInput, input);
  return inTransaction(services, async (work) => {
    if ((await findTags(work, workspaceId, [name])).size > 0)
      throw refusal("ALREADY_EXISTS", "name", TAKEN);
    const [tag] = await work.tx.tag.createManyAndReturn({
      data: { workspaceId, name, key: tagKey(name) },
      skipDuplicates: true,
    });
    if (!tag) throw refusal("ALREADY_EXISTS", "name", TAKEN);
    await recordEvent(work, "tag.created", { workspaceId, data: { id: tag.id, name } });
    return tag;
  });
}

export async function renameTag(
  services: Services,
  workspaceId: string,
  id: string,
  input: unknown,
): Promise<Tag> {
  const { name } = parseInput(tagInput, input);
  const key = tagKey(name);
  return inTransaction(services, async (work) => {
    const { tx } = work;
    await advisoryLock(work, `tag ${workspaceId} ${key}`);
    const tag = found(await tx.tag.findFirst({ where: scoped(workspaceId, id) }), "tag");
    const namesake = (await findTags(work, workspaceId, [name])).get(key);
    if (namesake && namesake.id !== tag.id) throw refusal("ALREADY_EXISTS", "name", TAKEN);
    await recordEdit(
      work,
      "tag.updated",
      { workspaceId, data: { id: tag.id, name } },
      { before: tag, after: { name } },
    );
    return tx.tag.update({ where: { id: tag.id }, data: { name, key } });
  });
}

export function deleteTag(services: Services, workspaceId: string, id: string): Promise<string> {
  return inTransaction(services, async (work) => {
    const tag = found(await work.tx.tag.findFirst({ where: scoped(workspaceId, id) }), "tag");
    await refuseIfInUse(work, workspaceId, [tag.id]);
    await recordEvents(work, "tag.deleted", [
      { workspaceId, data: { id: tag.id, name: tag.name } },
    ]);
    await work.tx.tag.deleteMany({ where: { id: tag.id } });
    return tag.id;
  });
}
