import type { Segment } from "@dripline/db";
import { z } from "zod";
import { asId, scoped } from "../../../platform/database/ids.ts";
import { inTransaction, type Work } from "../../../platform/database/work.ts";
import { recordEvent, recordEvents } from "../../../platform/events/record-events.ts";
import { found } from "../../../platform/input/input-error.ts";
import { line, parseInput } from "../../../platform/input/parse-input.ts";
import type { Services } from "../../../platform/services.ts";
import { parseFieldValue } from "../fields/field-values.ts";
import { holdReferences, refuseIfInUse } from "../references/references.ts";
import { audienceCondition } from "./audience.ts";
import { filterShape, type Filter } from "./filter.ts";
import { checkTargets } from "./targets.ts";

const segmentInput = z.object({ name: line(100), filter: filterShape });

export async function createSegment(
  services: Services,
  workspaceId: string,
  input: unknown,
): Promise<Segment> {
  const { name, filter: typed } = parseInput(segmentInput, input);
  return inTransaction(services, async (work) => {
    const filter = await checkFilter(work, workspaceId, typed);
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
    data.filter &&= await checkFilter(work, workspaceId, data.filter);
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
    await refuseIfInUse(work, workspaceId, [segment.id]);
    await recordEvents(work, "segment.deleted", [
      { workspaceId, data: { id: segment.id, name: segment.name } },
    ]);
    await work.tx.segment.deleteMany({ where: { id: segment.id } });
    return segment.id;
  });
}

/**
 * Refuses a filter that does not make sense, or that names something the workspace does not have.
 * Gives it with each date, number and yes or no in the one spelling that clients can show.
 */
export async function checkFilter(
  work: Work,
  workspaceId: string,
  filter: Filter,
): Promise<Filter> {
  await holdReferences(work, workspaceId);
  await audienceCondition(work.tx, workspaceId, { filter }, work.now);
  await checkTargets(work.tx, workspaceId, filter);

  const fields = await work.tx.field.findMany({ where: { workspaceId } });
  const conditions = filter.conditions.map((condition) => {
    const { subject, operator, targetId, value } = condition;
    const field = fields.find(({ id }) => id === asId(targetId ?? ""));
    const type = operator.endsWith("WITHIN_DAYS")
      ? "NUMBER"
      : subject === "SIGNED_UP"
        ? "DATE"
        : field?.type;
    const parsed = type && parseFieldValue(type, value);
    return parsed?.ok && parsed.value !== null
      ? { ...condition, value: String(parsed.value) }
      : condition;
  });
  return { ...filter, conditions };
}
