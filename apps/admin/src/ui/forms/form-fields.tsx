import clsx from "clsx";
import { RadioGroup } from "radix-ui";
import type { ComponentProps, ReactElement } from "react";
import { useController, type Control, type FieldPath, type FieldValues } from "react-hook-form";
import { Field, type FieldText } from "./field";
import { Input, Select, Textarea, type Choice } from "./input";
import { Switch } from "./switch";

export interface BoundField<Values extends FieldValues> extends FieldText {
  control: Control<Values>;
  name: FieldPath<Values>;
}

type InputOptions = Pick<
  ComponentProps<"input">,
  "type" | "placeholder" | "autoComplete" | "autoFocus" | "inputMode" | "list"
>;

/** Must be filled in unless `optional`. All other validation is left to the API. */
export function TextField<Values extends FieldValues>({
  control,
  name,
  label,
  hint,
  optional,
  className,
  multiline,
  ...options
}: BoundField<Values> & InputOptions & { multiline?: boolean }): ReactElement {
  const { field, fieldState } = useController({
    control,
    name,
    rules: { required: !optional && "Fill this in." },
  });
  return (
    <Field {...{ label, hint, optional, className }} error={fieldState.error?.message}>
      {(props) =>
        multiline ? (
          <Textarea required={!optional} placeholder={options.placeholder} {...props} {...field} />
        ) : (
          <Input required={!optional} autoComplete="off" {...options} {...props} {...field} />
        )
      }
    </Field>
  );
}

export function SelectField<Values extends FieldValues>({
  control,
  name,
  choices,
  ...text
}: BoundField<Values> & { choices: readonly Choice[] }): ReactElement {
  const { field, fieldState } = useController({
    control,
    name,
    rules: { required: !text.optional && "Choose one." },
  });
  return (
    <Field {...text} error={fieldState.error?.message}>
      {(props) => <Select choices={choices} {...props} {...field} />}
    </Field>
  );
}

export function SwitchField<Values extends FieldValues>({
  control,
  name,
  label,
  hint,
}: BoundField<Values>): ReactElement {
  const { field } = useController({ control, name });
  return <Switch label={label} hint={hint} checked={field.value} onChange={field.onChange} />;
}

/** A few choices that each need a sentence of explanation. */
export function RadioField<Values extends FieldValues>({
  control,
  name,
  label,
  choices,
  className,
}: BoundField<Values> & { choices: readonly (Choice & { hint: string })[] }): ReactElement {
  const { field } = useController({ control, name });
  return (
    <RadioGroup.Root
      aria-label={label}
      value={field.value}
      onValueChange={field.onChange}
      className={clsx("grid gap-3 sm:grid-cols-2", className)}
    >
      {choices.map((choice) => (
        <RadioGroup.Item
          key={choice.value}
          value={choice.value}
          className="group flex gap-2.5 rounded-lg border border-line-strong p-3 text-left data-[state=checked]:border-accent data-[state=checked]:bg-accent-soft"
        >
          <span className="mt-0.5 size-4 shrink-0 rounded-full border border-line-strong bg-surface group-data-[state=checked]:border-5 group-data-[state=checked]:border-accent" />
          <span>
            <span className="block font-medium">{choice.label}</span>
            <span className="mt-0.5 block text-[13px] text-muted">{choice.hint}</span>
          </span>
        </RadioGroup.Item>
      ))}
    </RadioGroup.Root>
  );
}
