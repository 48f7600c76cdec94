import type { ReactElement } from "react";
import { useController, useWatch } from "react-hook-form";
import { useQuery } from "urql";
import { graphql } from "@/graphql/graphql";
import { Field, FieldError } from "@/ui/forms/field";
import { Input, Select } from "@/ui/forms/input";
import { Switch } from "@/ui/forms/switch";
import type { ListMail } from "./content";

const LayoutNames = graphql(`
  query LayoutNames {
    layouts {
      id
      name
    }
  }
`);

export function PreheaderField({ problem }: { problem?: string }): ReactElement | null {
  const { field, fieldState } = useController<ListMail, "preheader">({ name: "preheader" });
  const format = useWatch<ListMail, "format">({ name: "format" });
  const error = fieldState.error?.message ?? problem;
  if (format === "TEXT" && !error) return null;
  return (
    <Field label="Preheader" optional error={error}>
      {(props) => (
        <Input
          autoComplete="off"
          placeholder="The line that inboxes show after the subject"
          {...props}
          {...field}
          value={field.value ?? ""}
        />
      )}
    </Field>
  );
}

export function LayoutField(): ReactElement {
  const [{ data }] = useQuery({ query: LayoutNames });
  const { field, fieldState } = useController<ListMail, "layoutId">({ name: "layoutId" });
  const choices = (data?.layouts ?? []).map(({ id, name }) => ({ value: id, label: name }));
  return (
    <Field label="Layout" error={fieldState.error?.message}>
      {(props) => <Select choices={choices} {...props} {...field} value={field.value ?? "card"} />}
    </Field>
  );
}

export function InlineImagesField(): ReactElement {
  const { field, fieldState } = useController<ListMail, "inlineImages">({ name: "inlineImages" });
  return (
    <div>
      <Switch
        label="Carry images inside the email"
        hint="They show where linked images are blocked, but the email is heavier and slower to send."
        checked={field.value}
        onChange={field.onChange}
      />
      {fieldState.error && <FieldError>{fieldState.error.message}</FieldError>}
    </div>
  );
}
