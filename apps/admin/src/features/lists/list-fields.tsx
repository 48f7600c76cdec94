import type { ReactElement } from "react";
import type { Control } from "react-hook-form";
import { SelectField, TextField } from "@/ui/forms/form-fields";
import { timeZoneChoices } from "@/ui/forms/time-zones";
import { Section } from "@/ui/layout/card";

export const blankList = {
  name: "",
  description: "",
  timeZone: "",
  fromName: "",
  fromEmail: "",
  replyTo: "",
  permissionReminder: "",
  company: "",
  address: "",
  city: "",
  state: "",
  postalCode: "",
  country: "",
  phone: "",
};

export type ListValues = typeof blankList;

type OptionalName = "description" | "replyTo" | "state" | "postalCode" | "phone";
type ListInput = Omit<ListValues, OptionalName> & Record<OptionalName, string | null>;

export function toListValues(list: ListInput): ListValues {
  const names = Object.keys(blankList) as (keyof ListValues)[];
  return Object.fromEntries(names.map((name) => [name, list[name] ?? ""])) as ListValues;
}

/** An emptied field is sent as null, which clears it. */
export function toListInput(values: ListValues): ListInput {
  return {
    ...values,
    description: values.description || null,
    replyTo: values.replyTo || null,
    state: values.state || null,
    postalCode: values.postalCode || null,
    phone: values.phone || null,
  };
}

export function ListFields({
  control,
  timeZone,
}: {
  control: Control<ListValues>;
  /** The zone that the form starts with. */
  timeZone: string;
}): ReactElement {
  return (
    <>
      <Section title="About the list" description="Subscribers see its name on the sign-up form.">
        <TextField
          control={control}
          name="name"
          label="List name"
          placeholder="For example: Daily English"
        />
        <TextField control={control} name="description" label="Description" optional multiline />
        <SelectField
          control={control}
          name="timeZone"
          label="Time zone"
          hint="Used for subscribers whose own time zone is not known."
          choices={timeZoneChoices(timeZone)}
        />
      </Section>
      <Section
        title="Sender"
        description="Who the emails come from. Use an address that your mail provider lets you send from."
      >
        <div className="grid gap-5 sm:grid-cols-2">
          <TextField control={control} name="fromName" label="From name" />
          <TextField control={control} name="fromEmail" label="From address" type="email" />
        </div>
        <TextField
          control={control}
          name="replyTo"
          label="Reply-to address"
          type="email"
          optional
          hint="If replies should go somewhere else."
        />
      </Section>
      <Section
        title="Email footer"
        description="Anti-spam laws ask for a postal address. Every email ends with it, your reminder and an unsubscribe link."
      >
        <TextField
          control={control}
          name="permissionReminder"
          label="Permission reminder"
          hint="Tell people why they are getting your emails."
          placeholder="For example: You signed up for these lessons on our website."
          multiline
        />
        <div className="grid gap-5 sm:grid-cols-2">
          <TextField control={control} name="company" label="Company" autoComplete="organization" />
          <TextField
            control={control}
            name="phone"
            label="Phone"
            type="tel"
            autoComplete="tel"
            optional
          />
          <TextField
            control={control}
            name="address"
            label="Street address"
            autoComplete="street-address"
            className="sm:col-span-2"
          />
          <TextField control={control} name="city" label="City" autoComplete="address-level2" />
          <TextField
            control={control}
            name="state"
            label="State or region"
            autoComplete="address-level1"
            optional
          />
          <TextField
            control={control}
            name="postalCode"
            label="Postal code"
            autoComplete="postal-code"
            optional
          />
          <TextField control={control} name="country" label="Country" autoComplete="country-name" />
        </div>
      </Section>
    </>
  );
}
