import type { Field, FieldType, Prisma } from "@dripline/db";
import { z } from "zod";
import { InputError, type UserError } from "../../../platform/input/input-error.ts";
import { typedDay, typedNumber, typedYesOrNo } from "../../../platform/input/typed-values.ts";

/** A date is `YYYY-MM-DD`: a day on the calendar, in no zone. */
export type FieldValue = string | number | boolean;

/** By key. Null removes a value. */
export type FieldChanges = Record<string, FieldValue | null>;

export type ParsedValue = { ok: true; value: FieldValue | null } | { ok: false; reason: string };

const MAX_FIELD_TEXT_LENGTH = 2000;

const TEXT_EXPECTED = `Enter text of at most ${MAX_FIELD_TEXT_LENGTH} characters.`;

const READERS: Record<FieldType, z.ZodType<FieldValue>> = {
  TEXT: z.string(TEXT_EXPECTED).max(MAX_FIELD_TEXT_LENGTH, TEXT_EXPECTED),
  NUMBER: typedNumber,
  DATE: typedDay,
  BOOLEAN: typedYesOrNo,
};

/** Takes a value of the field's type, or the text that a form sends for one. Blank text is no value. */
export function parseFieldValue(type: FieldType, given: unknown): ParsedValue {
  if (type === "BOOLEAN" && typeof given === "boolean") return { ok: true, value: given };
  const value =
    typeof given === "string" || Number.isFinite(given) ? String(given).trim() : (given ?? "");
  if (value === "") return { ok: true, value: null };
  const { data, error } = READERS[type].safeParse(value);
  return error
    ? { ok: false, reason: error.issues.map(({ message }) => message).join(" ") }
    : { ok: true, value: data };
}

export function parseFieldChanges(fields: Field[], given: Record<string, unknown>): FieldChanges {
  const changes: FieldChanges = {};
  const userErrors: UserError[] = [];
  for (const [key, value] of Object.entries(given)) {
    const field = fields.find((each) => each.key === key);
    const parsed: ParsedValue = field
      ? parseFieldValue(field.type, value)
      : { ok: false, reason: "There is no custom field with this key. Create it first." };
    if (parsed.ok) changes[key] = parsed.value;
    else userErrors.push({ code: "INVALID", field: `fields.${key}`, message: parsed.reason });
  }
  if (userErrors.length > 0) throw new InputError(userErrors);
  return changes;
}

export function withChanges(
  stored: Prisma.JsonValue,
  changes: Prisma.JsonObject,
): Prisma.JsonObject {
  return withoutBlanks({ ...(stored as Prisma.JsonObject), ...changes });
}

export function withoutBlanks(values: Prisma.JsonObject): Prisma.JsonObject {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== null));
}

/** A key that works as `{{ fields.key }}`: "Date of birth" gives `date_of_birth`. */
export function fieldKeyFor(label: string): string {
  const words =
    label
      .normalize("NFKD")
      .replace(/\p{Mark}/gu, "")
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? [];
  const key = words.join("_").slice(0, 50);
  return /^[a-z]/.test(key) ? key : `field${key && "_"}${key}`;
}
