import Link from "next/link";
import type { ReactElement } from "react";
import { useController } from "react-hook-form";
import { useQuery } from "urql";
import { CustomFieldsQuery, fieldTypes } from "@/features/fields/custom-field";
import { QueryView } from "@/graphql/query-view";
import { Checkbox } from "@/ui/forms/checkbox";
import { routes } from "@/ui/navigation/routes";

/** Edits `formFieldIds` of the form around it. */
export function FormFieldPicker(): ReactElement {
  const query = useQuery({ query: CustomFieldsQuery });
  const {
    field: { value: chosen, onChange },
  } = useController<{ formFieldIds: string[] }, "formFieldIds">({ name: "formFieldIds" });

  return (
    <QueryView query={query} nested>
      {({ fields }) => (
        <div role="group" aria-label="Custom fields" className="space-y-2.5">
          {fields.map(({ id, label, type }) => (
            <label
              key={id}
              className="flex w-fit cursor-pointer items-center gap-2.5 wrap-anywhere"
            >
              <Checkbox
                checked={chosen.includes(id)}
                onChange={({ target }) =>
                  onChange(target.checked ? [...chosen, id] : chosen.filter((each) => each !== id))
                }
              />
              {label}
              <span className="shrink-0 text-[13px] text-muted">{fieldTypes[type].label}</span>
            </label>
          ))}
          <p className="text-[13px] text-muted">
            {fields.length > 0
              ? "The form asks in the order that you tick them."
              : "You have no custom fields yet."}{" "}
            <Link href={routes.fields} className="link">
              Manage fields
            </Link>
          </p>
        </div>
      )}
    </QueryView>
  );
}
