import type { ReactElement } from "react";
import { useFormContext, useFormState, useWatch } from "react-hook-form";
import type { CustomField } from "@/features/fields/custom-field";
import { attributesWith } from "./attributes";
import type { FilterValues } from "./filter";
import { FilterBuilder } from "./filter-builder";
import { MatchesPanel } from "./matches-panel";
import { useMatches } from "./use-matches";

interface Values {
  filter: FilterValues;
}

const parts = ["targetId", "operator", "value"] as const;

/** Edits `filter` of the form around it, beside a live count and a sample of who matches. */
export function FilterEditor({ fields }: { fields: readonly CustomField[] }): ReactElement {
  const form = useFormContext<Values>();
  const filter = useWatch<Values, "filter">({ name: "filter" });
  const { errors } = useFormState<Values>();
  const attributes = attributesWith(fields);
  const matches = useMatches(attributes, filter);

  const saveErrors = filter.conditions.flatMap((_condition, index) =>
    parts.flatMap((part) => {
      const message = errors.filter?.conditions?.[index]?.[part]?.message;
      return message ? { field: `filter.conditions.${index}.${part}`, message } : [];
    }),
  );

  function change(next: FilterValues): void {
    form.clearErrors("filter");
    form.setValue("filter", next, { shouldDirty: true });
  }

  return (
    <div className="grid items-start gap-4 lg:grid-cols-[minmax(0,1fr)_16rem]">
      <FilterBuilder
        filter={filter}
        attributes={attributes}
        problems={[...saveErrors, ...matches.problems]}
        onChange={change}
      />
      <MatchesPanel matches={matches} />
    </div>
  );
}
