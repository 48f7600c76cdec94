import { graphql, type ResultOf } from "@/graphql/graphql";

export const SavedFilter = graphql(`
  fragment SavedFilter on Filter {
    match
    conditions {
      subject
      operator
      targetId
      targetName
      value
    }
  }
`);

export type Filter = ResultOf<typeof SavedFilter>;

type SavedCondition = Filter["conditions"][number];

export type Subject = SavedCondition["subject"];

export type Operator = SavedCondition["operator"];

/** A condition as a form holds it, with an empty string for each missing part. */
export interface ConditionValues {
  subject: Subject;
  operator: Operator;
  targetId: string;
  value: string;
}

export interface FilterValues {
  match: Filter["match"];
  conditions: ConditionValues[];
}

export function conditionValues({
  subject,
  operator,
  targetId,
  value,
}: SavedCondition): ConditionValues {
  return { subject, operator, targetId: targetId ?? "", value: value ?? "" };
}

export function filterValues({ match, conditions }: Filter): FilterValues {
  return { match, conditions: conditions.map(conditionValues) };
}

export function filterInput({
  match,
  conditions,
}: FilterValues): ReturnType<typeof graphql.scalar<"FilterInput">> {
  return {
    match,
    conditions: conditions.map(({ subject, operator, targetId, value }) => ({
      subject,
      operator,
      targetId: targetId || null,
      value: value || null,
    })),
  };
}
