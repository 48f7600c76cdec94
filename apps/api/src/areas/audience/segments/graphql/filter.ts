import { builder } from "../../../../platform/graphql/builder.ts";
import { workspaceOf } from "../../../../platform/graphql/context.ts";
import { MembershipStatusType } from "../../subscribers/graphql/subscriber.ts";
import { MAX_CONDITIONS, OPERATORS, type Condition, type Filter } from "../filter.ts";
import { targetName } from "../targets.ts";

const SUBJECTS: Record<Condition["subject"], { description: string }> = {
  LIST: {
    description: "`IS` on the list `targetId`, with the status in `value`: `ACTIVE` unless given.",
  },
  TAG: { description: "`IS` tagged with `targetId`." },
  FIELD: {
    description:
      "The custom field `targetId`. Any type: `IS`, `IS_SET`. Text: `CONTAINS`. Number: `GREATER_THAN`, `LESS_THAN`. Date: `BEFORE`, `AFTER`, `WITHIN_DAYS`.",
  },
  EMAIL: { description: "The address `IS` or `CONTAINS` `value`." },
  NAME: { description: "The name `IS` or `CONTAINS` `value`, or `IS_SET`." },
  SIGNED_UP: {
    description:
      "They were added on (`IS`), `BEFORE` or `AFTER` the UTC date `value`, or `WITHIN_DAYS`.",
  },
  SEQUENCE: {
    description:
      "Their progress in the sequence `targetId` `IS` `value`: `STARTED` (the default, meaning any), `ACTIVE`, `COMPLETED` or `STOPPED`.",
  },
  RECEIVED: {
    description:
      "`IS`: they were sent the email `targetId`. `WITHIN_DAYS`: they were sent any list mail.",
  },
  OPENED: {
    description:
      "`IS`: they opened the email `targetId`. `WITHIN_DAYS`: they first opened any email then. Automatic opens do not count.",
  },
  CLICKED: { description: "The same as `OPENED`, for following a link." },
};

const SubjectType = builder.enumType("ConditionSubject", {
  description: "What a condition looks at.",
  values: SUBJECTS,
});

const OperatorType = builder.enumType("ConditionOperator", {
  description:
    "How it compares. Each negative is the exact opposite of its positive, and applies wherever that does.",
  values: OPERATORS,
});

const MatchType = builder.enumType("FilterMatch", {
  description: "Whether all conditions must hold, or any one.",
  values: ["ALL", "ANY"] as const,
});

const ABOUT = {
  subject: "What it looks at.",
  operator: "How it compares.",
  targetId: "The list, tag, field, sequence or email that it is about.",
  value: "What it compares with, as text: `12.5`, `2027-01-31`, `true`, or a number of days.",
  match: "How its conditions combine.",
  conditions: `Up to ${MAX_CONDITIONS}. With none, everyone matches.`,
};

const ConditionType = builder.objectRef<Condition>("Condition").implement({
  description: "One test of a subscriber.",
  fields: (t) => ({
    subject: t.expose("subject", { type: SubjectType, description: ABOUT.subject }),
    operator: t.expose("operator", { type: OperatorType, description: ABOUT.operator }),
    targetId: t.exposeID("targetId", { nullable: true, description: ABOUT.targetId }),
    targetName: t.string({
      nullable: true,
      description: "The name of that; null if there is none, or it has been deleted.",
      complexity: 20,
      resolve: (condition, _args, context) =>
        targetName(context.services.db, workspaceOf(context), condition),
    }),
    value: t.exposeString("value", { nullable: true, description: ABOUT.value }),
  }),
});

export const FilterType = builder.objectRef<Filter>("Filter").implement({
  description: "Conditions that pick out subscribers.",
  fields: (t) => ({
    match: t.expose("match", { type: MatchType, description: ABOUT.match }),
    conditions: t.expose("conditions", { type: [ConditionType], description: ABOUT.conditions }),
  }),
});

const ConditionInput = builder.inputType("ConditionInput", {
  description: "One test of a subscriber. `ConditionSubject` says what each subject needs.",
  fields: (t) => ({
    subject: t.field({ type: SubjectType, required: true, description: ABOUT.subject }),
    operator: t.field({ type: OperatorType, required: true, description: ABOUT.operator }),
    targetId: t.id({ description: ABOUT.targetId }),
    value: t.string({ description: ABOUT.value }),
  }),
});

export const FilterInput = builder.inputType("FilterInput", {
  description: "Conditions that pick out subscribers.",
  fields: (t) => ({
    match: t.field({ type: MatchType, required: true, description: ABOUT.match }),
    conditions: t.field({ type: [ConditionInput], required: true, description: ABOUT.conditions }),
  }),
});

export const SEARCH =
  "Part of an address or a name, in any letter case. One or two plain letters find the addresses and names that begin with them.";

export const SelectionInput = builder.inputType("SubscriberSelection", {
  description: "The subscribers who match every part that is given. With none, that is everyone.",
  fields: (t) => ({
    subscriberIds: t.idList({ description: "Only these, up to 10,000." }),
    listId: t.id({ description: "On this list, with any status unless `status` is given." }),
    status: t.field({
      type: MembershipStatusType,
      description: "With this status on that list, or on any list.",
    }),
    search: t.string({ description: SEARCH }),
    tagId: t.id({ description: "With this tag." }),
    segmentId: t.id({ description: "In this segment." }),
    filter: t.field({ type: FilterInput, description: "Matching these conditions." }),
    deleted: t.boolean({ description: "True looks among deleted subscribers instead." }),
  }),
});
