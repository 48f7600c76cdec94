import type { ReactElement } from "react";
import { useForm } from "react-hook-form";
import { toast } from "sonner";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { Dialog, DialogActions } from "@/ui/dialogs/dialog";
import { Form, SubmitButton } from "@/ui/forms/form";
import { TextField } from "@/ui/forms/form-fields";
import type { Named } from "@/ui/forms/named-choices";

const CreateTag = graphql(`
  mutation CreateTag($input: TagInput!) {
    tagCreate(input: $input) {
      userErrors {
        field
        message
      }
    }
  }
`);

const RenameTag = graphql(`
  mutation RenameTag($id: ID!, $input: TagInput!) {
    tagUpdate(id: $id, input: $input) {
      userErrors {
        field
        message
      }
    }
  }
`);

/** Renames `tag`, or makes a new one. */
export function TagDialog({ tag, onClose }: { tag?: Named; onClose: () => void }): ReactElement {
  const form = useForm({ defaultValues: { name: tag?.name ?? "" } });
  return (
    <Dialog
      title={tag ? "Rename tag" : "New tag"}
      description={
        tag
          ? "Everyone keeps it, and segments follow. An email that tests for the old name needs changing by hand."
          : "A label to put on subscribers, such as “Customer”."
      }
      onClose={onClose}
    >
      <Form
        form={form}
        save={(input) =>
          tag ? mutate(RenameTag, { id: tag.id, input }) : mutate(CreateTag, { input })
        }
        onSaved={() => {
          toast.success(tag ? "Tag renamed" : "Tag created");
          onClose();
        }}
        className="space-y-4"
      >
        <TextField control={form.control} name="name" label="Name" />
        <DialogActions>
          <SubmitButton>{tag ? "Rename" : "Create tag"}</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
