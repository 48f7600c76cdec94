import type { Field } from "@dripline/db";
import { scoped } from "../../../platform/database/ids.ts";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import { recordEvent } from "../../../platform/events/record-events.ts";
import { found } from "../../../platform/input/input-error.ts";
import type { Services } from "../../../platform/services.ts";
import { refuseIfInUse } from "../references/references.ts";

export const SUBSCRIBERS_PER_STEP = 5000;

/**
 * In a large workspace the values are cleared in batches first, so that no row is locked for long.
 */
export async function deleteField(
  services: Services,
  workspaceId: string,
  id: string,
): Promise<string> {
  const { db } = services;
  const field = found(await db.field.findFirst({ where: scoped(workspaceId, id) }), "field");

  for (let from = 0n; ;) {
    const next = await db.subscriber.findFirst({
      where: { workspaceId, serial: { gte: from } },
      orderBy: { serial: "asc" },
      skip: SUBSCRIBERS_PER_STEP,
      select: { serial: true },
    });
    if (!next) break;
    await inTransaction(services, async (work) => {
      await refuseIfInUse(work, workspaceId, [field.id]);
      // If another request has deleted it, its key may belong to a new field by now.
      found(await work.tx.field.findUnique({ where: { id: field.id } }), "field");
      await clearValues(work, field, from, next.serial);
    });
    from = next.serial;
  }
  return inTransaction(services, async (work) => {
    await removeField(work, field);
    // Everyone again, for the values that were set meanwhile.
    await clearValues(work, field, 0n, null);
    return field.id;
  });
}

async function removeField(work: Work, { id, workspaceId, key }: Field): Promise<void> {
  await refuseIfInUse(work, workspaceId, [id]);
  await recordEvent(work, "field.deleted", { workspaceId, data: { id, key } });
  const { count } = await work.tx.field.deleteMany({ where: { id } });
  found(count > 0 ? id : null, "field");
}

async function clearValues(
  { tx }: Work,
  { workspaceId, key }: Field,
  from: bigint,
  before: bigint | null,
): Promise<void> {
  await tx.$executeRaw`
    UPDATE "Subscriber" SET "fields" = "fields" - ${key}::text
    WHERE "workspaceId" = ${workspaceId} AND "fields"->${key}::text IS NOT NULL
      AND "serial" >= ${from} AND (${before}::bigint IS NULL OR "serial" < ${before})`;
}
