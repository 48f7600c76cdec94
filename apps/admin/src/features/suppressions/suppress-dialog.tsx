import type { ReactElement } from "react";
import { useForm } from "react-hook-form";
import { toast } from "sonner";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { Dialog, DialogActions } from "@/ui/dialogs/dialog";
import { Form, SubmitButton } from "@/ui/forms/form";
import { TextField } from "@/ui/forms/form-fields";

const AddSuppression = graphql(`
  mutation AddSuppression($input: SuppressionInput!) {
    suppressionAdd(input: $input) {
      userErrors {
        field
        message
      }
    }
  }
`);

export function SuppressDialog({ onClose }: { onClose: () => void }): ReactElement {
  const form = useForm({ defaultValues: { email: "", note: "" } });
  return (
    <Dialog
      title="Suppress an address"
      description="It gets no email from any of your lists until you lift this. It need not be a subscriber’s."
      onClose={onClose}
    >
      <Form
        form={form}
        save={(input) => mutate(AddSuppression, { input })}
        onSaved={() => {
          toast.success("Address suppressed");
          onClose();
        }}
        className="space-y-4"
      >
        <TextField control={form.control} name="email" label="Email" type="email" />
        <TextField
          control={form.control}
          name="note"
          label="Note"
          hint="Why, for whoever reads this later."
          optional
        />
        <DialogActions>
          <SubmitButton>Suppress</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
