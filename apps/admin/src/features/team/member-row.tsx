import { UserCog, UserMinus } from "lucide-react";
import { useState, type ReactElement } from "react";
import { useForm } from "react-hook-form";
import { toast } from "sonner";
import { roleWithArticle, roles } from "@/features/accounts/roles";
import { useViewer } from "@/features/accounts/viewer";
import { mutate } from "@/graphql/client";
import { Menu, MenuItem } from "@/ui/buttons/menu";
import { EmailAddress } from "@/ui/data-display/email-address";
import { ConfirmDialog } from "@/ui/dialogs/confirm-dialog";
import { Dialog, DialogActions } from "@/ui/dialogs/dialog";
import { Form, SubmitButton } from "@/ui/forms/form";
import { RadioField } from "@/ui/forms/form-fields";
import { Row } from "@/ui/layout/panel";
import { ChangeRole, RemoveMember, type Member } from "./team-operations";

export function MemberRow(member: Member): ReactElement {
  const { id, email, role, usesTwoFactor } = member;
  const isYou = useViewer().user?.id === id;
  const [dialog, setDialog] = useState<"role" | "remove">();
  const close = (): void => setDialog(undefined);
  return (
    <Row
      menu={
        <Menu label={`Actions for ${email}`}>
          <MenuItem icon={UserCog} onSelect={() => setDialog("role")}>
            Change role…
          </MenuItem>
          {!isYou && (
            <MenuItem icon={UserMinus} danger onSelect={() => setDialog("remove")}>
              Remove…
            </MenuItem>
          )}
        </Menu>
      }
    >
      <p className="font-medium">
        <EmailAddress>{email}</EmailAddress>
      </p>
      <p className="text-[13px] text-muted">
        {roles.find(({ value }) => value === role)?.label}
        {isYou && " (you)"}
        {usesTwoFactor && " · Uses two-factor sign-in"}
      </p>
      {dialog === "role" && <RoleDialog member={member} onClose={close} />}
      {dialog === "remove" && (
        <ConfirmDialog
          title={`Remove ${email}?`}
          action="Remove from the team"
          confirm={() => mutate(RemoveMember, { id })}
          onConfirmed={() => toast.success("Removed from the team")}
          onClose={close}
        >
          They lose access at once.
          {role === "OWNER" && " API keys that they made keep working until you revoke them."}
        </ConfirmDialog>
      )}
    </Row>
  );
}

function RoleDialog({
  member: { id, email, role },
  onClose,
}: {
  member: Member;
  onClose: () => void;
}): ReactElement {
  const form = useForm({ defaultValues: { role } });
  return (
    <Dialog
      title="Change role"
      description={`${email} is ${roleWithArticle[role]}.`}
      onClose={onClose}
    >
      <Form
        form={form}
        warnUnsaved={false}
        save={(values) => mutate(ChangeRole, { id, ...values })}
        onSaved={onClose}
        className="space-y-4"
      >
        <RadioField
          control={form.control}
          name="role"
          label="Role"
          choices={roles}
          className="grid-cols-1!"
        />
        <DialogActions>
          <SubmitButton>Save role</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
