"use client";

import { useState, type ReactElement } from "react";
import { useForm } from "react-hook-form";
import { toast } from "sonner";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { openWorkspace } from "@/graphql/tab-workspace";
import { Button } from "@/ui/buttons/button";
import { ConfirmDialog } from "@/ui/dialogs/confirm-dialog";
import { Form, FormError, SubmitButton } from "@/ui/forms/form";
import { TextField } from "@/ui/forms/form-fields";
import { Section } from "@/ui/layout/card";
import { routes } from "@/ui/navigation/routes";
import { useTitle } from "@/ui/navigation/use-title";
import { ReadOnly } from "@/ui/read-only";
import { changePassword } from "./auth-requests";
import { NewPasswordField } from "./new-password-field";
import { WithOwnAccount } from "./own-account";
import { roleWithArticle } from "./roles";
import { SessionsSection } from "./sessions-section";
import { TwoFactorSection } from "./two-factor-section";
import { useViewer } from "./viewer";

const LeaveWorkspace = graphql(`
  mutation LeaveWorkspace {
    workspaceLeave {
      userErrors {
        field
        message
      }
    }
  }
`);

export function AccountScreen(): ReactElement {
  useTitle("Your account", "Settings");
  const { user, workspace } = useViewer();
  const [leaving, setLeaving] = useState(false);
  return (
    <ReadOnly value={false}>
      <WithOwnAccount>
        {(account, reload) => (
          <>
            <PasswordSection onChanged={reload} />
            <TwoFactorSection account={account} reload={reload} />
            <SessionsSection account={account} reload={reload} />
          </>
        )}
      </WithOwnAccount>
      <Section title="This workspace" description="Your other workspaces are not affected.">
        <div className="flex flex-wrap items-center justify-between gap-3">
          <p className="wrap-anywhere">
            You are {user && roleWithArticle[user.role]} of {workspace.name}.
          </p>
          <Button onClick={() => setLeaving(true)}>Leave…</Button>
        </div>
      </Section>
      {leaving && (
        <ConfirmDialog
          title={`Leave “${workspace.name}”?`}
          action="Leave workspace"
          confirm={() => mutate(LeaveWorkspace, {})}
          onConfirmed={() => openWorkspace("", routes.home)}
          onClose={() => setLeaving(false)}
        >
          To come back, you need a new invitation.
        </ConfirmDialog>
      )}
    </ReadOnly>
  );
}

function PasswordSection({ onChanged }: { onChanged: () => void }): ReactElement {
  const { user } = useViewer();
  const form = useForm({ defaultValues: { currentPassword: "", password: "" } });
  return (
    <Section title="Password" description="Changing it signs you out everywhere else.">
      <Form
        form={form}
        warnUnsaved={false}
        save={changePassword}
        onSaved={() => {
          form.reset({ currentPassword: "", password: "" });
          toast.success("Password changed");
          onChanged();
        }}
        className="space-y-4"
      >
        <input hidden readOnly autoComplete="username" value={user?.email} />
        <TextField
          control={form.control}
          name="currentPassword"
          label="Current password"
          type="password"
          autoComplete="current-password"
        />
        <NewPasswordField control={form.control} name="password" label="New password" />
        <FormError />
        <SubmitButton>Change password</SubmitButton>
      </Form>
    </Section>
  );
}
