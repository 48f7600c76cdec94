"use client";

import { Plus, TextCursorInput } from "lucide-react";
import { useState, type ReactElement } from "react";
import { useQuery } from "urql";
import { QueryView } from "@/graphql/query-view";
import { Button } from "@/ui/buttons/button";
import { Table, type Column } from "@/ui/data-display/table";
import { EmptyState } from "@/ui/feedback/states";
import { Toolbar } from "@/ui/layout/toolbar";
import { useTitle } from "@/ui/navigation/use-title";
import { CustomFieldsQuery, fieldTypes, variableOf, type CustomField } from "./custom-field";
import { FieldDialog } from "./field-dialog";
import { FieldMenu } from "./field-menu";

const columns: Column<CustomField>[] = [
  { title: "Field", className: "font-medium wrap-anywhere", cell: ({ label }) => label },
  { title: "Type", className: "w-24 sm:w-36", cell: ({ type }) => fieldTypes[type].label },
  {
    title: "In an email",
    className: "max-sm:hidden",
    cell: (field) => <code className="text-xs wrap-anywhere text-muted">{variableOf(field)}</code>,
  },
  {
    title: "Actions",
    hideTitle: true,
    className: "w-12 py-1.5! pr-2!",
    cell: (field) => <FieldMenu field={field} />,
  },
];

export function FieldsScreen(): ReactElement {
  useTitle("Fields", "Subscribers");
  const [adding, setAdding] = useState(false);
  const query = useQuery({ query: CustomFieldsQuery });
  return (
    <>
      <Toolbar description="What you know about people, beyond their name and address.">
        <Button writes variant="primary" icon={Plus} onClick={() => setAdding(true)}>
          New field
        </Button>
      </Toolbar>
      <QueryView query={query}>
        {({ fields }) =>
          fields.length > 0 ? (
            <Table label="Fields" columns={columns} rows={fields} />
          ) : (
            <EmptyState icon={TextCursorInput} title="No custom fields yet">
              Make one, such as “Town” or “Exam date”. You can then ask for it on a form, use it in
              emails and build segments on it.
            </EmptyState>
          )
        }
      </QueryView>
      {adding && <FieldDialog onClose={() => setAdding(false)} />}
    </>
  );
}
