import type { ComponentProps, ReactElement } from "react";
import { useForm, useFormState, type Control } from "react-hook-form";
import { toast } from "sonner";
import type { CustomField } from "@/features/fields/custom-field";
import type { Subscriber } from "@/features/subscribers/subscriber";
import { listZone } from "@/features/subscribers/subscriber-dialog";
import {
  editedDetails,
  updateSubscriber,
  type Details,
} from "@/features/subscribers/subscriber-operations";
import { Form, FormError, SubmitButton } from "@/ui/forms/form";
import { SelectField, TextField } from "@/ui/forms/form-fields";
import { timeZoneChoices } from "@/ui/forms/time-zones";
import { Card } from "@/ui/layout/card";
import { Panel } from "@/ui/layout/panel";
import type { Outcome } from "@/ui/outcome";

interface Values extends Details {
  /** As text, which the API reads by each field's type. */
  fields: Record<string, string>;
}

interface FormerAddress {
  email: string;
  isAlias: boolean;
}

const yesOrNo = [
  { value: "", label: "Not known" },
  { value: "true", label: "Yes" },
  { value: "false", label: "No" },
];

const inputs: Record<string, Pick<ComponentProps<"input">, "type" | "inputMode">> = {
  NUMBER: { inputMode: "decimal" },
  DATE: { type: "date" },
};

export function DetailsPanel({
  subscriber,
  fields,
}: {
  subscriber: Subscriber & {
    fields: Record<string, unknown>;
    formerAddresses: readonly FormerAddress[];
  };
  fields: readonly CustomField[];
}): ReactElement {
  const stored = new Map(
    Object.entries(subscriber.fields).map(([key, value]) => [key, String(value)]),
  );
  const form = useForm<Values>({
    defaultValues: {
      email: subscriber.email,
      name: subscriber.name ?? "",
      timeZone: subscriber.timeZone ?? "",
      fields: Object.fromEntries(fields.map(({ key }) => [key, stored.get(key) ?? ""])),
    },
  });
  const { control } = form;
  const { isDirty, dirtyFields } = useFormState({ control });

  function save(values: Values): Promise<Outcome> {
    const edited = Object.entries(values.fields).filter(([key]) => dirtyFields.fields?.[key]);
    return updateSubscriber(subscriber.id, {
      ...editedDetails(values, dirtyFields),
      fields: Object.fromEntries(edited.map(([key, value]) => [key, value || null])),
    });
  }

  return (
    <Panel title="Details">
      <Card className="p-4">
        <Form
          form={form}
          save={save}
          onSaved={() => toast.success("Subscriber saved")}
          className="space-y-4"
        >
          <TextField
            control={control}
            name="email"
            label="Email"
            type="email"
            hint={formerInWords(subscriber.formerAddresses)}
          />
          <TextField control={control} name="name" label="Name" optional />
          <SelectField
            control={control}
            name="timeZone"
            label="Time zone"
            optional
            choices={[listZone, ...timeZoneChoices(subscriber.timeZone)]}
          />
          {fields.map((field) => (
            <ValueField key={field.id} control={control} field={field} />
          ))}
          <FormError />
          <SubmitButton variant={isDirty ? "primary" : "secondary"} className="w-full">
            Save changes
          </SubmitButton>
        </Form>
      </Card>
    </Panel>
  );
}

function formerInWords(addresses: readonly FormerAddress[]): string | undefined {
  const sentences = addresses.map(({ email, isAlias }) =>
    isAlias ? `Merged with ${email}.` : `Used to be ${email}.`,
  );
  return sentences.join(" ") || undefined;
}

function ValueField({
  control,
  field: { key, label, type },
}: {
  control: Control<Values>;
  field: CustomField;
}): ReactElement {
  const bound = { control, name: `fields.${key}` as const, label, optional: true };
  return type === "BOOLEAN" ? (
    <SelectField {...bound} choices={yesOrNo} />
  ) : (
    <TextField {...bound} {...inputs[type]} />
  );
}
