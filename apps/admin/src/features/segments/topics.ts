import type { CustomField } from "@/features/fields/custom-field";
import {
  dateComparisons,
  fieldComparisons,
  isOrNot,
  lately,
  textComparisons,
  type Comparison,
} from "./comparisons";
import type { ConditionValues, Subject } from "./filter";

/** What a condition can be about: one of the API's subjects, or one custom field. */
export interface Topic {
  key: string;
  subject: Subject;
  fieldId?: string;
  label: string;
  /** Whether its comparisons make a sentence without the label: "has the tag VIP". */
  standsAlone?: boolean;
  comparisons: Comparison[];
}

// A new subject needs only an entry here. The first of several values is the API's default.
const subjects: Record<Exclude<Subject, "FIELD">, Omit<Topic, "key" | "subject">> = {
  TAG: {
    label: "Tag",
    standsAlone: true,
    comparisons: isOrNot("has the tag", "does not have the tag", { target: "tag" }),
  },
  LIST: {
    label: "List",
    standsAlone: true,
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
    standsAlone: true,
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
    standsAlone: true,
    comparisons: [
      ...isOrNot("was sent", "was not sent", { target: "email" }),
      ...lately("was emailed in the last", "was not emailed in the last"),
    ],
  },
  OPENED: {
    label: "Opens",
    standsAlone: true,
    comparisons: [
      ...isOrNot("opened", "did not open", { target: "email" }),
      ...lately("opened an email in the last", "opened no email in the last"),
    ],
  },
  CLICKED: {
    label: "Clicks",
    standsAlone: true,
    comparisons: [
      ...isOrNot("clicked a link in", "clicked no link in", { target: "email" }),
      ...lately("clicked a link in the last", "clicked no link in the last"),
    ],
  },
};

export function topicsWith(fields: readonly CustomField[]): Topic[] {
  return [
    ...Object.entries(subjects).map(([key, topic]) => ({ key, subject: key as Subject, ...topic })),
    ...fields.map(({ id, label, type }) => ({
      key: id,
      subject: "FIELD" as const,
      fieldId: id,
      label,
      comparisons: fieldComparisons[type],
    })),
  ];
}

export function topicOf(
  topics: readonly Topic[],
  { subject, targetId }: ConditionValues,
): Topic | undefined {
  return topics.find(({ key }) => key === (subject === "FIELD" ? targetId : subject));
}

export function comparisonOf(
  topic: Topic | undefined,
  { operator, value }: ConditionValues,
): Comparison | undefined {
  // Programs can spell "false" in several ways, and the API keeps their spelling.
  const said = /^(false|0|no?|off|disabled)$/i.test(value) ? "false" : value;
  const candidates = topic?.comparisons.filter((each) => each.operator === operator);
  return candidates?.find((each) => each.value === said) ?? candidates?.[0];
}

/** Keeps what was picked or typed for `before`, where the new comparison takes the same kind of thing. */
export function conditionFor(
  topic: Topic,
  comparison = topic.comparisons[0],
  before?: { condition: ConditionValues; comparison?: Comparison },
): ConditionValues {
  const keeps = (part: "target" | "entry"): boolean =>
    Boolean(comparison?.[part]) && comparison?.[part] === before?.comparison?.[part];
  return {
    subject: topic.subject,
    operator: comparison?.operator ?? "IS",
    targetId: topic.fieldId ?? (before && keeps("target") ? before.condition.targetId : ""),
    value: comparison?.value ?? (before && keeps("entry") ? before.condition.value : ""),
  };
}

export function isComplete(topics: readonly Topic[], condition: ConditionValues): boolean {
  const { target, entry } = comparisonOf(topicOf(topics, condition), condition) ?? {};
  return (!target || condition.targetId !== "") && (!entry || condition.value.trim() !== "");
}
