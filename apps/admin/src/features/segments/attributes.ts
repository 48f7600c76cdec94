import type { CustomField } from "@/features/fields/custom-field";
import {
  dateComparisons,
  fieldComparisons,
  isOrNot,
  withinDays,
  textComparisons,
  type Comparison,
} from "./comparisons";
import type { ConditionValues, Subject } from "./filter";

/** What a condition can be about: one of the API's subjects, or one custom field. */
export interface Attribute {
  key: string;
  subject: Subject;
  fieldId?: string;
  label: string;
  /** Whether its comparisons make a sentence without the label: "has the tag VIP". */
  omitsLabel?: boolean;
  comparisons: Comparison[];
}

// A new subject needs only an entry here. The first of several values is the API's default.
const subjects: Record<Exclude<Subject, "FIELD">, Omit<Attribute, "key" | "subject">> = {
  TAG: {
    label: "Tag",
    omitsLabel: true,
    comparisons: isOrNot("has the tag", "does not have the tag", { target: "tag" }),
  },
  LIST: {
    label: "List",
    omitsLabel: true,
    comparisons: [
      ...isOrNot("is subscribed to", "is not subscribed to", { target: "list", value: "ACTIVE" }),
      ...isOrNot("has yet to confirm", "is not waiting to confirm", {
        target: "list",
        value: "PENDING",
      }),
      ...isOrNot("has left", "has not left", { target: "list", value: "UNSUBSCRIBED" }),
    ],
  },
  EMAIL: { label: "Email address", comparisons: textComparisons },
  NAME: { label: "Name", comparisons: textComparisons },
  SIGNED_UP: { label: "Sign-up date", comparisons: dateComparisons },
  SEQUENCE: {
    label: "Sequence",
    omitsLabel: true,
    comparisons: [
      ...isOrNot("has started", "has not started", { target: "sequence", value: "STARTED" }),
      ...isOrNot("is partway through", "is not partway through", {
        target: "sequence",
        value: "ACTIVE",
      }),
      ...isOrNot("has finished", "has not finished", { target: "sequence", value: "COMPLETED" }),
      ...isOrNot("dropped out of", "did not drop out of", { target: "sequence", value: "STOPPED" }),
    ],
  },
  RECEIVED: {
    label: "Emails sent",
    omitsLabel: true,
    comparisons: [
      ...isOrNot("was sent", "was not sent", { target: "email" }),
      ...withinDays("was emailed in the last", "was not emailed in the last"),
    ],
  },
  OPENED: {
    label: "Opens",
    omitsLabel: true,
    comparisons: [
      ...isOrNot("opened", "did not open", { target: "email" }),
      ...withinDays("opened an email in the last", "opened no email in the last"),
    ],
  },
  CLICKED: {
    label: "Clicks",
    omitsLabel: true,
    comparisons: [
      ...isOrNot("clicked a link in", "clicked no link in", { target: "email" }),
      ...withinDays("clicked a link in the last", "clicked no link in the last"),
    ],
  },
};

export function attributesWith(fields: readonly CustomField[]): Attribute[] {
  return [
    ...Object.entries(subjects).map(([key, attribute]) => ({
      key,
      subject: key as Subject,
      ...attribute,
    })),
    ...fields.map(({ id, label, type }) => ({
      key: id,
      subject: "FIELD" as const,
      fieldId: id,
      label,
      comparisons: fieldComparisons[type],
    })),
  ];
}

export function attributeOf(
  attributes: readonly Attribute[],
  { subject, targetId }: ConditionValues,
): Attribute | undefined {
  return attributes.find(({ key }) => key === (subject === "FIELD" ? targetId : subject));
}

export function comparisonOf(
  attribute: Attribute | undefined,
  { operator, value }: ConditionValues,
): Comparison | undefined {
  // Programs can spell "false" in several ways, and the API keeps their spelling.
  const normalized = /^(false|0|no?|off|disabled)$/i.test(value) ? "false" : value;
  const candidates = attribute?.comparisons.filter((each) => each.operator === operator);
  return candidates?.find((each) => each.value === normalized) ?? candidates?.[0];
}

/**
 * Keeps what was picked or typed for `before`, where the new comparison takes the same kind of
 * thing.
 */
export function conditionFor(
  attribute: Attribute,
  comparison = attribute.comparisons[0],
  before?: { condition: ConditionValues; comparison?: Comparison },
): ConditionValues {
  const keeps = (part: "target" | "valueType"): boolean =>
    Boolean(comparison?.[part]) && comparison?.[part] === before?.comparison?.[part];
  return {
    subject: attribute.subject,
    operator: comparison?.operator ?? "IS",
    targetId: attribute.fieldId ?? (before && keeps("target") ? before.condition.targetId : ""),
    value: comparison?.value ?? (before && keeps("valueType") ? before.condition.value : ""),
  };
}

export function isComplete(attributes: readonly Attribute[], condition: ConditionValues): boolean {
  const { target, valueType } = comparisonOf(attributeOf(attributes, condition), condition) ?? {};
  return (!target || condition.targetId !== "") && (!valueType || condition.value.trim() !== "");
}
