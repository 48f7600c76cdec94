import { Send } from "lucide-react";
import { useState, type ReactElement } from "react";
import { useForm, useFormContext } from "react-hook-form";
import { toast } from "sonner";
import { useViewer } from "@/features/accounts/viewer";
import { useCurrentList } from "@/features/lists/current-list";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { Button } from "@/ui/button";
import { Dialog, DialogActions } from "@/ui/dialog";
import { Form, SubmitButton } from "@/ui/form";
import { TextField } from "@/ui/form-fields";
import type { Content } from "./content";

const SendTest = graphql(`
  mutation SendTest($input: EmailTestInput!) {
    emailSendTest(input: $input) {
      userErrors {
        field
        message
      }
    }
  }
`);

/** Sends the content of the form around it as it stands, saved or not. */
export function SendTestButton(): ReactElement {
  const editor = useFormContext<Content>();
  const [content, setContent] = useState<Content>();

  async function open(): Promise<void> {
    if (!(await editor.trigger("subject", { shouldFocus: true }))) return;
    const { subject, body, format } = editor.getValues();
    setContent({ subject, body, format });
  }

  return (
    <>
      <Button icon={Send} onClick={() => void open()}>
        Send a test
      </Button>
      {content && <SendTestDialog content={content} onClose={() => setContent(undefined)} />}
    </>
  );
}

function SendTestDialog({
  content,
  onClose,
}: {
  content: Content;
  onClose: () => void;
}): ReactElement {
  const list = useCurrentList();
  const viewer = useViewer();
  const form = useForm({ defaultValues: { to: viewer.user?.email ?? "" } });
  return (
    <Dialog
      title="Send a test"
      description="One copy of the email as it is now, saved or not."
      onClose={onClose}
    >
      <Form
        form={form}
        warnUnsaved={false}
        save={({ to }) => mutate(SendTest, { input: { listId: list.id, to, ...content } })}
        onSaved={() => {
          toast.success(
            viewer.workspace.usesMailbox
              ? "The test is on its way to the Mailbox"
              : "The test is on its way",
          );
          onClose();
        }}
        className="space-y-4"
      >
        <TextField control={form.control} name="to" label="Send to" type="email" />
        <DialogActions>
          <SubmitButton>Send test</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
