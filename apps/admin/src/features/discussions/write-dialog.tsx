import { useRouter } from "next/navigation";
import type { ReactElement } from "react";
import { useForm } from "react-hook-form";
import { toast } from "sonner";
import { useCurrentList } from "@/features/lists/current-list";
import { mutate } from "@/graphql/client";
import { Dialog, DialogActions } from "@/ui/dialogs/dialog";
import { Form, SubmitButton } from "@/ui/forms/form";
import { TextField } from "@/ui/forms/form-fields";
import { confirmLeaving } from "@/ui/forms/use-unsaved-warning";
import { routes } from "@/ui/navigation/routes";
import { authorOf, type Post } from "./post";
import { CreatePost, ReplyToPost } from "./post-operations";
import { useMembersInWords } from "./use-members-in-words";

/** Writes a reply to `parent`, or else the first post of a thread. */
export function WriteDialog({
  parent,
  onClose,
}: {
  parent?: Post;
  onClose: () => void;
}): ReactElement {
  const list = useCurrentList();
  const router = useRouter();
  const form = useForm({ defaultValues: { authorName: list.fromName, subject: "", body: "" } });
  const { control } = form;
  return (
    <Dialog
      title={parent ? `Reply to ${authorOf(parent)}` : "New thread"}
      description={`It goes to ${useMembersInWords()} at once, as plain text.`}
      onClose={() => confirmLeaving() && onClose()}
    >
      <Form
        form={form}
        save={(input) =>
          parent
            ? mutate(ReplyToPost, { id: parent.id, input })
            : mutate(CreatePost, { listId: list.id, input })
        }
        onSaved={({ post }) => {
          toast.success("Posted");
          onClose();
          if (post) router.push(routes.post(list.id, post.id));
        }}
        className="space-y-4"
      >
        {!parent && <TextField control={control} name="subject" label="Subject" />}
        <TextField
          control={control}
          name="body"
          label="Message"
          multiline
          className="[&_textarea]:min-h-40"
        />
        <TextField control={control} name="authorName" label="Your name" />
        <DialogActions>
          <SubmitButton>Post</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
