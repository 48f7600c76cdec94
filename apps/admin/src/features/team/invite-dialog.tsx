import { useState, type ReactElement } from "react";
import { useForm } from "react-hook-form";
import { roles, type Role } from "@/features/accounts/roles";
import { useViewer } from "@/features/accounts/viewer";
import { mutate } from "@/graphql/client";
import { CopyDialog } from "@/ui/dialogs/copy-dialog";
import { Dialog, DialogActions } from "@/ui/dialogs/dialog";
import { Form, SubmitButton } from "@/ui/forms/form";
import { RadioField, TextField } from "@/ui/forms/form-fields";
import { Invite } from "./team-operations";

export function InviteDialog({ onClose }: { onClose: () => void }): ReactElement {
  const form = useForm<{ email: string; role: Role }>({
    defaultValues: { email: "", role: "EDITOR" },
  });
  const [url, setUrl] = useState<string | null>(null);

  if (url) return <LinkDialog url={url} onClose={onClose} />;
  return (
    <Dialog title="Invite someone" description="Their link works for seven days." onClose={onClose}>
      <Form
        form={form}
        warnUnsaved={false}
        save={(input) => mutate(Invite, { input })}
        onSaved={(sent) => setUrl(sent.url)}
        className="space-y-4"
      >
        <TextField control={form.control} name="email" label="Email" type="email" />
        <RadioField
          control={form.control}
          name="role"
          label="Role"
          choices={roles}
          className="grid-cols-1!"
        />
        <DialogActions>
          <SubmitButton>Invite</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}

export function LinkDialog({ url, onClose }: { url: string; onClose: () => void }): ReactElement {
  const { usesMailbox } = useViewer().workspace;
  return (
    <CopyDialog
      title={usesMailbox ? "Pass this link on" : "The invitation is on its way"}
      description={
        usesMailbox
          ? "No mail provider is connected, so no email will reach them."
          : "You can also give them the link yourself."
      }
      label="Invitation link"
      text={url}
      hint="It is shown only now. Whoever has it can join, so give it to nobody else."
      onDone={onClose}
    />
  );
}
