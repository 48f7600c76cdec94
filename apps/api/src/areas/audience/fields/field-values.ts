import type { Field, FieldType, Prisma } from "@dripline/db";
import { z } from "zod";
import { InputError, type UserError } from "../../../platform/input/input-error.ts";

/** A date is `YYYY-MM-DD`: a day on the calendar, in no zone. */
export type FieldValue = string | number | boolean;

/** By key. Null removes a value. */
export type FieldChanges = Record<string, FieldValue | null>;

export type ParsedValue = { ok: true; value: FieldValue | null } | { ok: false; reason: string };

const MAX_FIELD_TEXT_LENGTH = 2000;

const VALUES: Record<FieldType, { shape: z.ZodType<FieldValue>; reason: string }> = {
  TEXT: {
    shape: z.union([z.string().max(MAX_FIELD_TEXT_LENGTH), z.number().transform(String)]),
    reason: `Enter text of at most ${MAX_FIELD_TEXT_LENGTH} characters.`,
  },
  NUMBER: {
    shape: z.union([
      z.number(),
      z
        .string()
        .regex(/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i)
        .transform(Number)
        .pipe(z.number()),
    ]),
    reason: "Enter a number, such as 12 or 3.5.",
  },
  DATE: { shape: z.iso.date(), reason: "Enter a date as year-month-day, such as 2027-01-31." },
  BOOLEAN: { shape: z.union([z.boolean(), z.stringbool()]), reason: "Enter yes or no." },
};

/** Takes a value of the field's type, or the text that a form sends for one. Blank text is no value. */
export function parseFieldValue(type: FieldType, given: unknown): ParsedValue {
  const value = typeof given === "string" ? given.trim() : given;
  if (value === null || value === undefined || value === "") return { ok: true, value: null };
  const parsed = VALUES[type].shape.safeParse(value);
  return parsed.success
    ? { ok: true, value: parsed.data }
    : { ok: false, reason: VALUES[type].reason };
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
