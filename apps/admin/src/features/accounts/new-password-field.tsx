import type { ReactElement } from "react";
import type { FieldValues } from "react-hook-form";
import { TextField, type BoundField } from "@/ui/forms/form-fields";

export function NewPasswordField<Values extends FieldValues>(
  field: BoundField<Values>,
): ReactElement {
  return (
    <TextField
      {...field}
      type="password"
      autoComplete="new-password"
      hint="At least 8 characters. A few words make a good one."
    />
  );
}
