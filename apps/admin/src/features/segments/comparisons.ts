import type { CustomField } from "@/features/fields/custom-field";
import type { Operator } from "./filter";

/** Something to pick, which becomes the condition's `targetId`. */
export type Target = "list" | "tag" | "sequence" | "email";

/** Something to type, which becomes the condition's `value`. */
export type ValueType = "text" | "number" | "date" | "days";

/** The verb of a condition, and what must follow it. */
export interface Comparison {
  words: string;
  operator: Operator;
  /** A value implied by the words, such as the status in "has unsubscribed from". */
  value?: string;
  target?: Target;
  valueType?: ValueType;
}

/** "Is" and its opposite. */
export function isOrNot(is: string, isNot: string, rest: Partial<Comparison>): Comparison[] {
  return [
    { words: is, operator: "IS", ...rest },
    { words: isNot, operator: "IS_NOT", ...rest },
  ];
}

export function withinDays(within: string, notWithin: string): Comparison[] {
  return [
    { words: within, operator: "WITHIN_DAYS", valueType: "days" },
    { words: notWithin, operator: "NOT_WITHIN_DAYS", valueType: "days" },
  ];
}

const presence: Comparison[] = [
  { words: "is filled in", operator: "IS_SET" },
  { words: "is empty", operator: "IS_NOT_SET" },
];

export const textComparisons: Comparison[] = [
  ...isOrNot("is", "is not", { valueType: "text" }),
  { words: "contains", operator: "CONTAINS", valueType: "text" },
  { words: "does not contain", operator: "DOES_NOT_CONTAIN", valueType: "text" },
  ...presence,
];

export const dateComparisons: Comparison[] = [
  { words: "is after", operator: "AFTER", valueType: "date" },
  { words: "is before", operator: "BEFORE", valueType: "date" },
  ...isOrNot("is on", "is not on", { valueType: "date" }),
  ...withinDays("is in the last", "is not in the last"),
];

export const fieldComparisons: Record<CustomField["type"], Comparison[]> = {
  TEXT: textComparisons,
  NUMBER: [
    ...isOrNot("is", "is not", { valueType: "number" }),
    { words: "is more than", operator: "GREATER_THAN", valueType: "number" },
    { words: "is less than", operator: "LESS_THAN", valueType: "number" },
    ...presence,
  ],
  DATE: [...dateComparisons, ...presence],
  BOOLEAN: [
    ...isOrNot("is yes", "is no or empty", { value: "true" }),
    ...isOrNot("is no", "is yes or empty", { value: "false" }),
    ...presence,
  ],
};
