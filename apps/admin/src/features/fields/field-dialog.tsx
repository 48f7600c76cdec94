import type { ReactElement } from "react";
import { useForm } from "react-hook-form";
import { toast } from "sonner";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { Dialog, DialogActions } from "@/ui/dialogs/dialog";
import { Form, SubmitButton } from "@/ui/forms/form";
import { RadioField, TextField } from "@/ui/forms/form-fields";
import type { Outcome } from "@/ui/outcome";
import { fieldTypes, variableOf, type CustomField } from "./custom-field";

const CreateField = graphql(`
  mutation CreateField($input: FieldCreateInput!) {
    fieldCreate(input: $input) {
      userErrors {
        field
        message
      }
    }
  }
`);

const RenameField = graphql(`
  mutation RenameField($id: ID!, $input: FieldUpdateInput!) {
    fieldUpdate(id: $id, input: $input) {
      userErrors {
        field
        message
      }
    }
  }
`);

const typeChoices = Object.entries(fieldTypes).map(([value, words]) => ({ value, ...words }));

/** Renames `field`, or makes a new one. */
export function FieldDialog({
  field,
  onClose,
}: {
  field?: CustomField;
  onClose: () => void;
}): ReactElement {
  const defaultValues = { label: field?.label ?? "", type: field?.type ?? "TEXT" };
  const form = useForm({ defaultValues });

  function save({ label, type }: typeof defaultValues): Promise<Outcome> {
    return field
      ? mutate(RenameField, { id: field.id, input: { label } })
      : mutate(CreateField, { input: { label, type } });
  }

  return (
    <Dialog
      title={field ? "Rename field" : "New field"}
      description={
        field
          ? `Your emails keep using it as ${variableOf(field)}.`
          : "Something to know about each subscriber. Its type cannot be changed later."
      }
      onClose={onClose}
    >
      <Form
        form={form}
        save={save}
        onSaved={() => {
          toast.success(field ? "Field renamed" : "Field created");
          onClose();
        }}
        className="space-y-4"
      >
        <TextField
          control={form.control}
          name="label"
          label="Name"
          hint="People see this on your sign-up forms."
        />
        {!field && (
          <RadioField control={form.control} name="type" label="Type" choices={typeChoices} />
        )}
        <DialogActions>
          <SubmitButton>{field ? "Rename" : "Create field"}</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
