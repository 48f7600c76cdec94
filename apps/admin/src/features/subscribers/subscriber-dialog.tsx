import type { ReactElement } from "react";
import { useForm, useFormState } from "react-hook-form";
import { toast } from "sonner";
import { useLists } from "@/features/lists/use-lists";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { Dialog, DialogActions } from "@/ui/dialogs/dialog";
import { Form, SubmitButton } from "@/ui/forms/form";
import { SelectField, TextField } from "@/ui/forms/form-fields";
import { namedChoices } from "@/ui/forms/named-choices";
import { timeZoneChoices } from "@/ui/forms/time-zones";
import type { Outcome } from "@/ui/outcome";
import type { Subscriber } from "./subscriber";
import { editedDetails, updateSubscriber } from "./subscriber-operations";

const AddSubscriber = graphql(`
  mutation AddSubscriber($listId: ID!, $input: SubscriberInput!) {
    subscriberAdd(listId: $listId, input: $input) {
      userErrors {
        field
        message
      }
    }
  }
`);

export const listZone = { value: "", label: "Same as the list" };

/** Edits `subscriber`, or adds a new one. Without `listId`, it asks to which list. */
export function SubscriberDialog({
  subscriber,
  listId,
  onClose,
}: {
  subscriber?: Subscriber;
  listId?: string | null;
  onClose: () => void;
}): ReactElement {
  const lists = useLists();
  const defaultValues = {
    email: subscriber?.email ?? "",
    name: subscriber?.name ?? "",
    timeZone: subscriber?.timeZone ?? "",
    listId: listId ?? "",
  };
  const form = useForm({ defaultValues });
  const { dirtyFields } = useFormState({ control: form.control });

  function save({ listId, ...details }: typeof defaultValues): Promise<Outcome> {
    const input = editedDetails(details, dirtyFields);
    return subscriber
      ? updateSubscriber(subscriber.id, input)
      : mutate(AddSubscriber, { listId, input });
  }

  return (
    <Dialog
      title={subscriber ? "Edit subscriber" : "Add a subscriber"}
      description={
        subscriber
          ? "Changes apply on every list they are on."
          : "Only add someone who has agreed to hear from you. They are not asked to confirm, and their follow-ups start at once."
      }
      onClose={onClose}
    >
      <Form
        form={form}
        save={save}
        onSaved={() => {
          toast.success(subscriber ? "Subscriber saved" : "Subscriber added");
          onClose();
        }}
        className="space-y-4"
      >
        <TextField control={form.control} name="email" label="Email" type="email" />
        <TextField control={form.control} name="name" label="Name" optional />
        {!subscriber && !listId && (
          <SelectField
            control={form.control}
            name="listId"
            label="List"
            choices={namedChoices(lists, "Choose a list")}
          />
        )}
        <SelectField
          control={form.control}
          name="timeZone"
          label="Time zone"
          optional
          choices={[listZone, ...timeZoneChoices(subscriber?.timeZone)]}
        />
        <DialogActions>
          <SubmitButton>{subscriber ? "Save changes" : "Add subscriber"}</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
