"use client";

import { useSearchParams } from "next/navigation";
import type { ReactElement } from "react";
import { useForm } from "react-hook-form";
import { ButtonLink } from "@/ui/buttons/button";
import { Form, FormError, SubmitButton } from "@/ui/forms/form";
import { TextField } from "@/ui/forms/form-fields";
import { routes } from "@/ui/navigation/routes";
import { AuthPage, SetupLinkHelp } from "./auth-page";
import { createOwner } from "./auth-requests";
import { NewPasswordField } from "./new-password-field";
import { useInstallStatus } from "./use-install-status";

export function SetupScreen(): ReactElement {
  const token = useSearchParams().get("token");
  if (useInstallStatus().needsSetup === false) {
    return (
      <AuthPage title="Dripline is already set up" description="This link works only once.">
        <ButtonLink href={routes.signIn} variant="primary" className="w-full">
          Go to sign in
        </ButtonLink>
      </AuthPage>
    );
  }
  return (
    <AuthPage title="Set up Dripline" description="Create the owner’s account to get started.">
      {token ? <OwnerForm token={token} /> : <SetupLinkHelp />}
    </AuthPage>
  );
}

function OwnerForm({ token }: { token: string }): ReactElement {
  const form = useForm({ defaultValues: { workspaceName: "", email: "", password: "" } });
  const { control } = form;
  return (
    <Form
      form={form}
      warnUnsaved={false}
      save={(owner) => createOwner({ ...owner, token })}
      onSaved={() => window.location.replace(routes.home)}
      className="space-y-4"
    >
      <TextField
        control={control}
        name="workspaceName"
        label="Workspace name"
        hint="Your business or project. Subscribers never see it."
        autoComplete="organization"
        autoFocus
      />
      <TextField
        control={control}
        name="email"
        label="Email"
        type="email"
        autoComplete="username"
      />
      <NewPasswordField control={control} name="password" label="Password" />
      <FormError />
      <SubmitButton className="h-9! w-full">Create account</SubmitButton>
    </Form>
  );
}
