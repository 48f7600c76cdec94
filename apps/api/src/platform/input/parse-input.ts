import { z } from "zod";
import { asId } from "../database/ids.ts";
import { readAddress, readWebAddress } from "./addresses.ts";
import { InputError, type UserError } from "./input-error.ts";
import { isNestedTooDeep, MAX_NESTING } from "./nesting.ts";
import { canonicalTimeZone, timeZoneProblem } from "./time-zone.ts";

/** Gives the parsed input, or throws every problem at once, each at its field. */
export function parseInput<T>(schema: z.ZodType<T>, input: unknown): T {
  checkNesting(input);
  const parsed = schema.safeParse(input, { error: plainMessage });
  const userErrors = [
    ...unstorableText(input, []),
    ...(parsed.error?.issues ?? []).map((issue) => invalid(issue.path, issue.message)),
  ];
  if (!parsed.success || userErrors.length > 0) throw new InputError(userErrors);
  return parsed.data;
}

function checkNesting(input: unknown): void {
  if (typeof input !== "object" || input === null) return;
  const [field] = Object.entries(input).find(([, value]) => isNestedTooDeep(value)) ?? [];
  if (field === undefined) return;
  throw new InputError([invalid([field], `Nest this at most ${MAX_NESTING} levels deep.`)]);
}

function invalid(path: PropertyKey[], message: string): UserError {
  return { code: "INVALID", field: path.join(".") || null, message };
}

function plainMessage(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === null || issue.input === undefined) return "This is required.";
  if (issue.code === "too_small") {
    const min = issue.minimum.toLocaleString("en");
    if (issue.origin === "array") return `Choose at least ${min}.`;
    if (issue.origin !== "string") return `Enter ${min} or more.`;
    return issue.minimum === 1 ? "This is required." : `Use at least ${min} characters.`;
  }
  if (issue.code === "too_big") {
    const max = issue.maximum.toLocaleString("en");
    if (issue.origin === "array") return `There can be at most ${max}.`;
    return issue.origin === "string" ? `Use at most ${max} characters.` : `Enter ${max} or less.`;
  }
  return undefined;
}

// Postgres stores neither a zero byte nor half of a surrogate pair.
const UNSTORABLE = /[\0\p{Surrogate}]/gu;

export function storableText(text: string): string {
  return text.replace(UNSTORABLE, "\uFFFD");
}

function unstorableText(value: unknown, path: string[]): UserError[] {
  if (typeof value === "string") {
    return storableText(value) === value
      ? []
      : [invalid(path, "This has an invisible character that cannot be stored. Type it again.")];
  }
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, item]) => [
    ...unstorableText(key, path),
    ...unstorableText(item, [...path, key]),
  ]);
}

export function line(max: number): z.ZodString {
  return z
    .string()
    .trim()
    .min(1)
    .max(max)
    .regex(/^[^\r\n]*$/, "Keep this to one line.");
}

/** A form sends an empty box as blank text, which means the same as null. */
export function clearable<T>(schema: z.ZodType<T>): z.ZodType<T | null> {
  return z.preprocess(
    (value) => (typeof value === "string" && value.trim() === "" ? null : value),
    schema.nullable(),
  );
}

/** The things that one call acts on. */
export const idList: z.ZodType<string[]> = z.array(z.string().transform(asId)).max(1000);

export const emailAddress: z.ZodType<string> = z.string().transform((text, context) => {
  const result = readAddress(text);
  if (result.ok) return result.address;
  context.addIssue(result.reason);
  return z.NEVER;
});

export const timeZone: z.ZodType<string> = z.string().transform((text, context) => {
  const zone = canonicalTimeZone(text);
  if (!zone) context.addIssue(timeZoneProblem(text));
  return zone ?? z.NEVER;
});

export const eventName: z.ZodType<string> = z
  .string()
  .trim()
  .toLowerCase()
  .max(100)
  .regex(
    /^[\w-]+(\.[\w-]+)*$/,
    "Use letters, digits, - and _, with dots between words, such as order.paid.",
  );

export const webAddress: z.ZodType<string> = z
  .string()
  .trim()
  .max(2000)
  .transform((text, context) => {
    const address = readWebAddress(text);
    if (!address) context.addIssue("Enter a full web address, starting with https://.");
    return address ?? z.NEVER;
  });
