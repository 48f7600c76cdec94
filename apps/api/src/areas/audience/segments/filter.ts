import { z } from "zod";

const SUBJECTS = [
  "LIST",
  "TAG",
  "FIELD",
  "EMAIL",
  "NAME",
  "SIGNED_UP",
  "SEQUENCE",
  "RECEIVED",
  "OPENED",
  "CLICKED",
] as const;

export const OPERATORS = [
  "IS",
  "IS_NOT",
  "CONTAINS",
  "DOES_NOT_CONTAIN",
  "IS_SET",
  "IS_NOT_SET",
  "GREATER_THAN",
  "LESS_THAN",
  "BEFORE",
  "AFTER",
  "WITHIN_DAYS",
  "NOT_WITHIN_DAYS",
] as const;

export const MAX_CONDITIONS = 50;

const conditionShape = z.object({
  subject: z.enum(SUBJECTS),
  operator: z.enum(OPERATORS),
  targetId: z.string().nullable().default(null),
  value: z.string().trim().max(500).nullable().default(null),
});

/** This shape is stored, in segments and bulk actions. */
export const filterShape = z.object({
  match: z.enum(["ALL", "ANY"]),
  conditions: z.array(conditionShape).max(MAX_CONDITIONS),
});

export type Filter = z.infer<typeof filterShape>;
export type Condition = Filter["conditions"][number];
export type Operator = Condition["operator"];
