import { useQuery } from "urql";
import { graphql, type ResultOf } from "@/graphql/graphql";

export const CustomFieldRow = graphql(`
  fragment CustomFieldRow on Field {
    id
    key
    label
    type
  }
`);

export type CustomField = ResultOf<typeof CustomFieldRow>;

export const CustomFieldsQuery = graphql(
  `
    query CustomFields {
      fields {
        ...CustomFieldRow
      }
    }
  `,
  [CustomFieldRow],
);

export const fieldTypes: Record<CustomField["type"], { label: string; hint: string }> = {
  TEXT: { label: "Text", hint: "Such as a town" },
  NUMBER: { label: "Number", hint: "Such as a score" },
  DATE: { label: "Date", hint: "Such as an exam day" },
  BOOLEAN: { label: "Yes or no", hint: "A tick box on forms" },
};

/** For screens that are of use without them. It is empty until they have loaded. */
export function useCustomFields(): CustomField[] {
  const [{ data }] = useQuery({ query: CustomFieldsQuery });
  return data?.fields ?? [];
}

export function variableOf({ key }: CustomField): string {
  return `{{ fields.${key} }}`;
}
