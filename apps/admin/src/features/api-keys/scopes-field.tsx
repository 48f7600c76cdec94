import type { ReactElement } from "react";
import { useController } from "react-hook-form";
import { Checkbox } from "@/ui/forms/checkbox";
import { FieldError } from "@/ui/forms/field";
import { scopes, type Scope } from "./scopes";

export function ScopesField(): ReactElement {
  const { field, fieldState } = useController<{ scopes: Scope[] }, "scopes">({ name: "scopes" });
  const hasFullAccess = field.value.includes("MANAGE");
  return (
    <fieldset className="space-y-2">
      <legend className="font-medium">What it may do</legend>
      {scopes.map(({ value, label, hint }) => (
        <label key={value} className="flex items-center gap-2.5">
          <Checkbox
            checked={hasFullAccess || field.value.includes(value)}
            disabled={hasFullAccess && value !== "MANAGE"}
            onChange={({ target }) =>
              field.onChange(
                target.checked
                  ? [...field.value, value]
                  : field.value.filter((each) => each !== value),
              )
            }
          />
          <span>
            {label} <span className="block text-[13px] text-muted">{hint}</span>
          </span>
        </label>
      ))}
      {fieldState.error && <FieldError>{fieldState.error.message}</FieldError>}
    </fieldset>
  );
}
