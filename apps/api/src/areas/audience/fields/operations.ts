import { FieldType, type Field } from "@dripline/db";
import { z } from "zod";
import { scoped } from "../../../platform/database/ids.ts";
import { advisoryLock, inTransaction, type Work } from "../../../platform/database/work.ts";
import { recordEvent } from "../../../platform/events/record-events.ts";
import { found, refusal } from "../../../platform/input/input-error.ts";
import { clearable, line, parseInput } from "../../../platform/input/parse-input.ts";
import type { Services } from "../../../platform/services.ts";
import { fieldKeyFor } from "./field-values.ts";

export const MAX_FIELDS = 200;

const fieldInput = z.object({
  label: line(100),
  type: z.enum(FieldType),
  key: clearable(
    z
      .string()
      .trim()
      .regex(/^[a-z][a-z0-9_]{0,63}$/, "Start with a letter, and use only a to z, digits and _."),
  ).optional(),
});

/** Without a key, one is made from the label, with a number after it if that is taken. */
export async function createField(work: Work, workspaceId: string, input: unknown): Promise<Field> {
  const { label, type, key: givenKey } = parseInput(fieldInput, input);
  const fields = await lockFields(work, workspaceId);
  if (fields.length >= MAX_FIELDS)
    throw refusal("NOT_ALLOWED", null, `A workspace can have at most ${MAX_FIELDS} fields.`);
  checkLabelIsFree(fields, label);

  const isTaken = (key: string): boolean => fields.some((field) => field.key === key);
  if (givenKey && isTaken(givenKey))
    throw refusal("ALREADY_EXISTS", "key", "Another field has this key.");
  let key = givenKey ?? fieldKeyFor(label);
  for (let number = 2; isTaken(key); number++) key = `${fieldKeyFor(label)}_${number}`;
  const field = await work.tx.field.create({ data: { workspaceId, key, label, type } });
  await recordEvent(work, "field.created", { workspaceId, data: { id: field.id, key } });
  return field;
}

/** The key and type stay, since templates and stored values rely on them. */
export async function relabelField(
  services: Services,
  workspaceId: string,
  id: string,
  input: unknown,
): Promise<Field> {
  const data = parseInput(fieldInput.pick({ label: true }), input);
  return inTransaction(services, async (work) => {
    const fields = await lockFields(work, workspaceId);
    const [row] = await work.tx.field.updateManyAndReturn({ where: scoped(workspaceId, id), data });
    const field = found(row, "field");
    checkLabelIsFree(
      fields.filter((other) => other.id !== field.id),
      field.label,
    );
    await recordEvent(work, "field.updated", {
      workspaceId,
      data: { id: field.id, key: field.key },
    });
    return field;
  });
}

async function lockFields(work: Work, workspaceId: string): Promise<Field[]> {
  await advisoryLock(work, `fields ${workspaceId}`);
  return work.tx.field.findMany({ where: { workspaceId } });
}

/** An import finds a column's field by its label, so no two share one. */
function checkLabelIsFree(others: Field[], label: string): void {
  if (others.some((field) => field.label.toLowerCase() === label.toLowerCase())) {
    throw refusal("ALREADY_EXISTS", "label", "There is already a field with this name.");
  }
}
