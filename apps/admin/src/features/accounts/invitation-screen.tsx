"use client";

import Link from "next/link";
import { useSearchParams } from "next/navigation";
import { useEffect, useState, type ReactElement } from "react";
import { useForm } from "react-hook-form";
import { openWorkspace } from "@/graphql/tab-workspace";
import { ButtonLink } from "@/ui/buttons/button";
import { Form, FormError, SubmitButton } from "@/ui/forms/form";
import { TextField } from "@/ui/forms/form-fields";
import { routes } from "@/ui/navigation/routes";
import { AuthPage } from "./auth-page";
import { acceptInvitation, readInvitation, signIn, type Invitation } from "./auth-requests";
import { CodeField, useCodeStep } from "./code-field";
import { NewPasswordField } from "./new-password-field";
import { roleWithArticle } from "./roles";

export function InvitationScreen(): ReactElement | null {
  const token = useSearchParams().get("token") ?? "";
  const [read, setRead] = useState<Awaited<ReturnType<typeof readInvitation>>>();
  useEffect(() => void readInvitation(token).then(setRead), [token]);

  if (!read) return null;
  if (!read.answer) {
    return (
      <AuthPage
        title="This invitation did not open"
        description={read.userErrors[0]?.message ?? ""}
      >
        <ButtonLink href={routes.signIn} className="w-full">
          Go to sign in
        </ButtonLink>
      </AuthPage>
    );
  }
  const { workspaceName, role, email } = read.answer;
  return (
    <AuthPage
      title={`Join ${workspaceName}`}
      description={`${email} is invited as ${roleWithArticle[role]}.`}
    >
      <AcceptForm token={token} {...read.answer} />
    </AuthPage>
  );
}

function AcceptForm({ token, email, needs }: Invitation & { token: string }): ReactElement {
  const form = useForm({ defaultValues: { password: "", code: "" } });
  const { needsCode, orAskForCode } = useCodeStep();

  async function accept({
    password,
    code,
  }: {
    password: string;
    code: string;
  }): ReturnType<typeof acceptInvitation> {
    if (needs === "SIGN_IN") {
      const { userErrors } = await signIn({ email, password, code });
      if (userErrors.length > 0) return { userErrors };
    }
    return acceptInvitation({ token, password });
  }

  return (
    <Form
      form={form}
      warnUnsaved={false}
      save={(values) => orAskForCode(accept(values))}
      onSaved={({ answer }) => openWorkspace(answer?.workspaceId ?? "", routes.home)}
      className="space-y-4"
    >
      {/* Tells a password manager which account this is. */}
      <input hidden readOnly autoComplete="username" value={email} />
      {needs === "NEW_PASSWORD" && (
        <NewPasswordField control={form.control} name="password" label="Choose a password" />
      )}
      {needs === "SIGN_IN" && (
        <TextField
          control={form.control}
          name="password"
          label="Your password"
          type="password"
          autoComplete="current-password"
          hint={
            <>
              You already have an account.{" "}
              <Link href={routes.forgotPassword} className="link">
                Forgot your password?
              </Link>
            </>
          }
        />
      )}
      {needsCode && <CodeField control={form.control} name="code" autoFocus />}
      <FormError />
      <SubmitButton className="h-9! w-full">Accept the invitation</SubmitButton>
    </Form>
  );
}
