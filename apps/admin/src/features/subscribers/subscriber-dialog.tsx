import type { ReactElement } from "react";
import { useForm } from "react-hook-form";
import { toast } from "sonner";
import { useCurrentList } from "@/features/lists/current-list";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { Dialog, DialogActions } from "@/ui/dialog";
import { Form, SubmitButton } from "@/ui/form";
import { SelectField, TextField } from "@/ui/form-fields";
import type { Outcome } from "@/ui/outcome";
import { timeZoneChoices, timeZoneName } from "@/ui/time-zones";
import type { Subscriber } from "./subscriber";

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

const UpdateSubscriber = graphql(`
  mutation UpdateSubscriber($id: ID!, $input: SubscriberInput!) {
    subscriberUpdate(id: $id, input: $input) {
      userErrors {
        field
        message
      }
    }
  }
`);

/** Edits `subscriber`, or adds a new one to the current list. */
export function SubscriberDialog({
  subscriber,
  onClose,
}: {
  subscriber?: Subscriber;
  onClose: () => void;
}): ReactElement {
  const list = useCurrentList();
  const defaultValues = {
    email: subscriber?.email ?? "",
    name: subscriber?.name ?? "",
    timeZone: subscriber?.timeZone ?? "",
  };
  const form = useForm({ defaultValues });
  const listZone = { value: "", label: `Same as the list (${timeZoneName(list.timeZone)})` };

  function save({ email, name, timeZone }: typeof defaultValues): Promise<Outcome> {
    const input = { email, name: name || null, timeZone: timeZone || null };
    return subscriber
      ? mutate(UpdateSubscriber, { id: subscriber.id, input })
      : mutate(AddSubscriber, { listId: list.id, input });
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
