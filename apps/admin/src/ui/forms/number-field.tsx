import type { ReactElement } from "react";
import { useController, type FieldValues } from "react-hook-form";
import { Field } from "./field";
import type { BoundField } from "./form-fields";
import { Input } from "./input";
import { readWholeNumber, wholeNumberProblem } from "./whole-number";

/** A whole number, kept as typed. It may be left empty if `whenEmpty` says what that means. */
export function NumberField<Values extends FieldValues>({
  control,
  name,
  whenEmpty,
  ...text
}: BoundField<Values> & { whenEmpty?: string }): ReactElement {
  const { field, fieldState } = useController({
    control,
    name,
    rules: {
      validate: (typed: string) =>
        wholeNumberProblem(typed) ??
        (readWholeNumber(typed) === null && !whenEmpty ? "Fill this in." : true),
    },
  });
  return (
    <Field {...text} error={fieldState.error?.message}>
      {(props) => (
        <Input
          inputMode="numeric"
          autoComplete="off"
          placeholder={whenEmpty}
          {...props}
          {...field}
        />
      )}
    </Field>
  );
}
