import type { ReactElement } from "react";
import { useWatch, type UseFormReturn } from "react-hook-form";
import { Notice } from "@/ui/feedback/notice";
import { Field } from "@/ui/forms/field";
import { SelectField, TextField } from "@/ui/forms/form-fields";
import { Select } from "@/ui/forms/input";
import { NumberField } from "@/ui/forms/number-field";
import type { SmtpPreset, TransportValues } from "./transport-values";

const encryptions = [
  { value: "STARTTLS", label: "STARTTLS, usually port 587" },
  { value: "TLS", label: "TLS, usually port 465" },
  { value: "NONE", label: "None" },
];

export function SmtpFields({
  form,
  presets,
  hasPassword,
}: {
  form: UseFormReturn<TransportValues>;
  presets: readonly SmtpPreset[];
  hasPassword: boolean;
}): ReactElement {
  const { control } = form;
  const [host, security] = useWatch({ control, name: ["host", "security"] });
  const preset = presets.find((each) => each.host === host);
  const services = presets.map(({ name }) => ({ value: name, label: name }));

  function fillIn(name: string): void {
    const chosen = presets.find((each) => each.name === name);
    form.setValue("host", chosen?.host ?? "", { shouldDirty: true });
    form.setValue("port", String(chosen?.port ?? 587), { shouldDirty: true });
    form.setValue("security", chosen?.security ?? "STARTTLS", { shouldDirty: true });
  }

  return (
    <>
      <Field label="Service" hint={preset?.hint}>
        {(props) => (
          <Select
            {...props}
            choices={[{ value: "", label: "Another server" }, ...services]}
            value={preset?.name ?? ""}
            onChange={(event) => fillIn(event.target.value)}
          />
        )}
      </Field>
      <TextField control={control} name="host" label="Server" placeholder="smtp.example.com" />
      <div className="grid gap-4 sm:grid-cols-2">
        <NumberField control={control} name="port" label="Port" />
        <SelectField control={control} name="security" label="Encryption" choices={encryptions} />
        <TextField control={control} name="username" label="User name" optional />
        <TextField
          control={control}
          name="password"
          label="Password"
          type="password"
          autoComplete="new-password"
          optional
          hint={hasPassword ? "One is stored. Leave this empty to keep it." : undefined}
        />
      </div>
      {security === "NONE" && (
        <Notice tone="warning">
          Anyone along the way can read your mail and your password. Choose this only for a server
          on the same machine.
        </Notice>
      )}
    </>
  );
}
