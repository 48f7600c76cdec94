import type { ReactElement } from "react";
import { useForm } from "react-hook-form";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { Dialog, DialogActions } from "@/ui/dialogs/dialog";
import { Form, SubmitButton } from "@/ui/forms/form";
import { TextField } from "@/ui/forms/form-fields";
import { NumberField } from "@/ui/forms/number-field";
import { readWholeNumber } from "@/ui/forms/whole-number";
import { parseTopics, type Group } from "./consumer";
import { TopicsField, withTopicErrors } from "./topics-field";

const CreateGroup = graphql(`
  mutation CreateGroup($input: ConsumerGroupInput!) {
    consumerGroupCreate(input: $input) {
      userErrors {
        field
        message
      }
    }
  }
`);

const UpdateGroup = graphql(`
  mutation UpdateGroup($id: ID!, $input: ConsumerGroupInput!) {
    consumerGroupUpdate(id: $id, input: $input) {
      userErrors {
        field
        message
      }
    }
  }
`);

/** Without a group, it adds one. */
export function GroupDialog({
  group,
  onClose,
}: {
  group?: Group;
  onClose: () => void;
}): ReactElement {
  const form = useForm({
    defaultValues: {
      name: group?.name ?? "",
      topics: group?.topics.join(", ") ?? "",
      ackSeconds: String(group?.ackSeconds ?? 30),
      maxAttempts: String(group?.maxAttempts ?? 5),
    },
  });
  return (
    <Dialog
      title={group ? "Edit consumer group" : "New consumer group"}
      description="Events wait here until one of your programs pulls and acknowledges them."
      onClose={onClose}
    >
      <Form
        form={form}
        warnUnsaved={false}
        save={({ name, topics, ackSeconds, maxAttempts }) => {
          const input = {
            name,
            topics: parseTopics(topics),
            ackSeconds: readWholeNumber(ackSeconds),
            maxAttempts: readWholeNumber(maxAttempts),
          };
          return withTopicErrors(
            group ? mutate(UpdateGroup, { id: group.id, input }) : mutate(CreateGroup, { input }),
          );
        }}
        onSaved={onClose}
        className="space-y-4"
      >
        <TextField
          control={form.control}
          name="name"
          label="Name"
          placeholder="For example: Billing"
        />
        <TopicsField />
        <div className="grid gap-4 sm:grid-cols-2">
          <NumberField control={form.control} name="ackSeconds" label="Seconds to answer in" />
          <NumberField control={form.control} name="maxAttempts" label="Most attempts" />
        </div>
        <DialogActions>
          <SubmitButton>{group ? "Save" : "Add group"}</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
