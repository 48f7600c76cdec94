import type { CustomField } from "@/features/fields/custom-field";
import type { Operator } from "./filter";

/** Something to pick, which becomes the condition's `targetId`. */
export type Target = "list" | "tag" | "sequence" | "email";

/** Something to type, which becomes the condition's `value`. */
export type Entry = "text" | "number" | "date" | "days";

/** The verb of a condition, and what must follow it. */
export interface Comparison {
  words: string;
  operator: Operator;
  /** A value that the words already say, such as the status in "has unsubscribed from". */
  value?: string;
  target?: Target;
  entry?: Entry;
}

/** "Is" and its opposite. */
export function isOrNot(is: string, isNot: string, rest: Partial<Comparison>): Comparison[] {
  return [
    { words: is, operator: "IS", ...rest },
    { words: isNot, operator: "IS_NOT", ...rest },
  ];
}

export function lately(within: string, notWithin: string): Comparison[] {
  return [
    { words: within, operator: "WITHIN_DAYS", entry: "days" },
    { words: notWithin, operator: "NOT_WITHIN_DAYS", entry: "days" },
  ];
}

const presence: Comparison[] = [
  { words: "is filled in", operator: "IS_SET" },
  { words: "is empty", operator: "IS_NOT_SET" },
];

export const textComparisons: Comparison[] = [
  ...isOrNot("is", "is not", { entry: "text" }),
  { words: "contains", operator: "CONTAINS", entry: "text" },
  { words: "does not contain", operator: "DOES_NOT_CONTAIN", entry: "text" },
  ...presence,
];

export const dateComparisons: Comparison[] = [
  { words: "is after", operator: "AFTER", entry: "date" },
  { words: "is before", operator: "BEFORE", entry: "date" },
  ...isOrNot("is on", "is not on", { entry: "date" }),
  ...lately("is in the last", "is not in the last"),
];

export const fieldComparisons: Record<CustomField["type"], Comparison[]> = {
  TEXT: textComparisons,
  NUMBER: [
    ...isOrNot("is", "is not", { entry: "number" }),
    { words: "is more than", operator: "GREATER_THAN", entry: "number" },
    { words: "is less than", operator: "LESS_THAN", entry: "number" },
    ...presence,
  ],
  DATE: [...dateComparisons, ...presence],
  BOOLEAN: [
    ...isOrNot("is yes", "is no or empty", { value: "true" }),
    ...isOrNot("is no", "is yes or empty", { value: "false" }),
    ...presence,
  ],
};
