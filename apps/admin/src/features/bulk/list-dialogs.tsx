import type { ReactElement } from "react";
import { useForm } from "react-hook-form";
import { useLists } from "@/features/lists/use-lists";
import { mutate } from "@/graphql/client";
import { SelectField, SwitchField } from "@/ui/forms/form-fields";
import { namedChoices } from "@/ui/forms/named-choices";
import { BulkDialog, type BulkDialogProps } from "./bulk-dialog";
import { BulkAddToList, BulkUnsubscribe } from "./bulk-operations";

export function BulkAddToListDialog(props: BulkDialogProps): ReactElement {
  const form = useForm({ defaultValues: { listId: "", startSequences: false } });
  const choices = namedChoices(useLists(), "Choose a list");
  return (
    <BulkDialog
      {...props}
      title={(people) => `Add ${people} to a list`}
      description="Only add people who have agreed to it. Anyone who left that list, or who is not subscribed to any of theirs, is passed over."
      action="Add to list"
      form={form}
      start={(counted, values) => mutate(BulkAddToList, { ...counted, ...values })}
    >
      <SelectField control={form.control} name="listId" label="List" choices={choices} />
      <SwitchField
        control={form.control}
        name="startSequences"
        label="Start its follow-ups"
        hint="Everyone who is added gets the list’s emails from the first one on."
      />
    </BulkDialog>
  );
}

const everyList = "every-list";

export function BulkUnsubscribeDialog(props: BulkDialogProps): ReactElement {
  const form = useForm({ defaultValues: { listId: props.listId ?? "" } });
  const choices = [
    ...namedChoices(useLists(), "Choose a list", props.listId ?? ""),
    { value: everyList, label: "All their lists" },
  ];
  return (
    <BulkDialog
      {...props}
      title={(people) => `Unsubscribe ${people}?`}
      description="You can undo this for 30 days, under History. After that, only they can come back, by signing up again."
      action="Unsubscribe"
      danger
      form={form}
      start={(counted, { listId }) =>
        mutate(BulkUnsubscribe, {
          ...counted,
          listId: listId === everyList ? null : listId,
        })
      }
    >
      <SelectField control={form.control} name="listId" label="From" choices={choices} />
    </BulkDialog>
  );
}
