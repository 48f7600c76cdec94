import type { ReactElement } from "react";
import { useForm } from "react-hook-form";
import { TagNameField } from "@/features/tags/tag-name-field";
import { useTags } from "@/features/tags/use-tags";
import { mutate } from "@/graphql/client";
import { SelectField, SwitchField } from "@/ui/forms/form-fields";
import { namedChoices } from "@/ui/forms/named-choices";
import { BulkDialog, type BulkDialogProps } from "./bulk-dialog";
import { BulkTag, BulkUntag } from "./bulk-operations";

export function BulkTagDialog(props: BulkDialogProps): ReactElement {
  const form = useForm({ defaultValues: { tag: "", startSequences: false } });
  return (
    <BulkDialog
      {...props}
      title={(people) => `Tag ${people}`}
      description="They keep the tags that they have."
      action="Add tag"
      form={form}
      start={(counted, values) => mutate(BulkTag, { ...counted, ...values })}
    >
      <TagNameField control={form.control} name="tag" label="Tag" />
      <SwitchField
        control={form.control}
        name="startSequences"
        label="Start its sequences"
        hint="If this tag starts a sequence, they get its emails. With this off, nothing is sent."
      />
    </BulkDialog>
  );
}

export function BulkUntagDialog(props: BulkDialogProps): ReactElement {
  const form = useForm({ defaultValues: { tagId: "" } });
  const choices = namedChoices(useTags(), "Choose a tag");
  return (
    <BulkDialog
      {...props}
      title={(people) => `Take a tag off ${people}`}
      description="Everyone else keeps it."
      action="Remove tag"
      form={form}
      start={(counted, { tagId }) => mutate(BulkUntag, { ...counted, tagId })}
    >
      <SelectField control={form.control} name="tagId" label="Tag" choices={choices} />
    </BulkDialog>
  );
}
