import { Send } from "lucide-react";
import { useState, type ReactElement } from "react";
import { useForm, useFormContext } from "react-hook-form";
import { toast } from "sonner";
import { useViewer } from "@/features/accounts/viewer";
import { mutate } from "@/graphql/client";
import { graphql, type VariablesOf } from "@/graphql/graphql";
import { Button } from "@/ui/buttons/button";
import { Dialog, DialogActions } from "@/ui/dialogs/dialog";
import { Form, SubmitButton } from "@/ui/forms/form";
import { TextField } from "@/ui/forms/form-fields";
import type { ListMail, Target } from "./content";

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

type TestContent = Omit<VariablesOf<typeof SendTest>["input"], "to">;

/** Sends the content of the form around it as it stands, saved or not. */
export function SendTestButton({ target }: { target: Omit<Target, "confirmation"> }): ReactElement {
  const editor = useFormContext<ListMail>();
  const [content, setContent] = useState<TestContent>();

  async function open(): Promise<void> {
    if (!(await editor.trigger("subject", { shouldFocus: true }))) return;
    const { listId } = target;
    if (!listId) return void toast.error("Choose a list first. The test comes from its sender.");
    const { subject, body, format, preheader, layoutId, inlineImages } = editor.getValues();
    setContent({ ...target, listId, subject, body, format, preheader, layoutId, inlineImages });
  }

  return (
    <>
      <Button writes icon={Send} onClick={() => void open()}>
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
  content: TestContent;
  onClose: () => void;
}): ReactElement {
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
        save={({ to }) => mutate(SendTest, { input: { ...content, to } })}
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
