import type { Segment, Transaction } from "@dripline/db";
import { z } from "zod";
import { scoped } from "../../../platform/database/ids.ts";
import { inTransaction } from "../../../platform/database/work.ts";
import { recordEvent, recordEvents } from "../../../platform/events/record-events.ts";
import { found, refusal } from "../../../platform/input/input-error.ts";
import { line, parseInput } from "../../../platform/input/parse-input.ts";
import type { Services } from "../../../platform/services.ts";
import { audienceCondition } from "./audience.ts";
import { filterShape, type Condition, type Filter } from "./filter.ts";

const segmentInput = z.object({ name: line(100), filter: filterShape });

export async function createSegment(
  services: Services,
  workspaceId: string,
  input: unknown,
): Promise<Segment> {
  const { name, filter } = parseInput(segmentInput, input);
  return inTransaction(services, async (work) => {
    await checkFilter(work.tx, workspaceId, filter, work.now);
    const segment = await work.tx.segment.create({
      data: { workspaceId, name, filter, createdAt: work.now },
    });
    await recordEvent(work, "segment.created", { workspaceId, data: { id: segment.id, name } });
    return segment;
  });
}

export async function updateSegment(
  services: Services,
  workspaceId: string,
  id: string,
  input: unknown,
): Promise<Segment> {
  const data = parseInput(segmentInput.partial(), input);
  return inTransaction(services, async (work) => {
    if (data.filter) await checkFilter(work.tx, workspaceId, data.filter, work.now);
    const [row] = await work.tx.segment.updateManyAndReturn({
      where: scoped(workspaceId, id),
      data: { ...data, workspaceId },
    });
    const segment = found(row, "segment");
    await recordEvent(work, "segment.updated", {
      workspaceId,
      data: { id: segment.id, name: segment.name },
    });
    return segment;
  });
}

/** Whatever depends on the segment refuses, in its reaction to the event. */
export function deleteSegment(
  services: Services,
  workspaceId: string,
  id: string,
): Promise<string> {
  return inTransaction(services, async (work) => {
    const segment = found(
      await work.tx.segment.findFirst({ where: scoped(workspaceId, id) }),
      "segment",
    );
    await recordEvents(work, "segment.deleted", [
      { workspaceId, data: { id: segment.id, name: segment.name } },
    ]);
    await work.tx.segment.deleteMany({ where: { id: segment.id } });
    return segment.id;
  });
}

/** Refuses a filter that does not make sense, or that names something the workspace does not have. */
export async function checkFilter(
  db: Transaction,
  workspaceId: string,
  filter: Filter,
  now: Date,
): Promise<void> {
  await audienceCondition(db, workspaceId, { filter }, now);
  for (const [index, condition] of filter.conditions.entries()) {
    if (condition.targetId && (await targetName(db, workspaceId, condition)) === null) {
      throw refusal(
        "NOT_FOUND",
        `filter.conditions.${index}.targetId`,
        "What this condition is about does not exist. It may have been deleted.",
      );
    }
  }
}

export async function targetName(
  db: Transaction,
  workspaceId: string,
  { subject, targetId }: Condition,
): Promise<string | null> {
  const where = scoped(workspaceId, targetId ?? "");
  switch (subject) {
    case "LIST":
      return (await db.list.findFirst({ where }))?.name ?? null;
    case "TAG":
      return (await db.tag.findFirst({ where }))?.name ?? null;
    case "FIELD":
      return (await db.field.findFirst({ where }))?.label ?? null;
    case "SEQUENCE":
      return (await db.sequence.findFirst({ where }))?.name ?? null;
    case "RECEIVED":
    case "OPENED":
    case "CLICKED":
      return (
        (await db.followUp.findFirst({ where }))?.subject ??
        (await db.broadcast.findFirst({ where }))?.name ??
        null
      );
    default:
      return null;
  }
}

/** "Does not have the tag" would suddenly mean everyone, so what a segment uses cannot be deleted. */
export async function refuseIfSegmentUses(
  db: Transaction,
  workspaceId: string,
  ids: string[],
): Promise<void> {
  const segments = await db.segment.findMany({ where: { workspaceId } });
  const dependent = segments.find(({ filter }) =>
    filterShape
      .parse(filter)
      .conditions.some(({ targetId }) => ids.includes(targetId?.toLowerCase() ?? "")),
  );
  if (dependent)
    throw refusal(
      "NOT_ALLOWED",
      "id",
      `The segment “${dependent.name}” uses this. Change or delete that first.`,
    );
}
