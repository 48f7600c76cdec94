import type { ReactElement } from "react";
import { useForm } from "react-hook-form";
import { TagNameField } from "@/features/tags/tag-name-field";
import { useTags } from "@/features/tags/use-tags";
import { mutate } from "@/graphql/client";
import { SelectField } from "@/ui/form-fields";
import { namedChoices } from "@/ui/named-choices";
import { BulkDialog, type BulkDialogProps } from "./bulk-dialog";
import { BulkTag, BulkUntag } from "./bulk-operations";

export function BulkTagDialog(props: BulkDialogProps): ReactElement {
  const form = useForm({ defaultValues: { tag: "" } });
  return (
    <BulkDialog
      {...props}
      title={(people) => `Tag ${people}`}
      description="They keep the tags that they have. No email is sent."
      action="Add tag"
      form={form}
      start={({ tag }) => mutate(BulkTag, { selection: props.selection, tag })}
    >
      <TagNameField control={form.control} name="tag" label="Tag" />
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
      start={({ tagId }) => mutate(BulkUntag, { selection: props.selection, tagId })}
    >
      <SelectField control={form.control} name="tagId" label="Tag" choices={choices} />
    </BulkDialog>
  );
}
