"use client";

import Link from "next/link";
import { useSearchParams } from "next/navigation";
import type { ReactElement } from "react";
import { useForm } from "react-hook-form";
import { Form, FormError, SubmitButton } from "@/ui/forms/form";
import { routes } from "@/ui/navigation/routes";
import { AuthPage } from "./auth-page";
import { resetPassword } from "./auth-requests";
import { CodeField, useCodeStep } from "./code-field";
import { NewPasswordField } from "./new-password-field";

export function ResetPasswordScreen(): ReactElement {
  const token = useSearchParams().get("token") ?? "";
  const form = useForm({ defaultValues: { password: "", code: "" } });
  const { needsCode, orAskForCode } = useCodeStep();
  return (
    <AuthPage title="Choose a new password" description="This signs you out everywhere else.">
      <Form
        form={form}
        warnUnsaved={false}
        save={(values) => orAskForCode(resetPassword({ token, ...values }))}
        onSaved={() => window.location.replace(routes.home)}
        className="space-y-4"
      >
        <NewPasswordField control={form.control} name="password" label="New password" />
        {needsCode && <CodeField control={form.control} name="code" autoFocus />}
        <FormError />
        <SubmitButton className="h-9! w-full">Save and sign in</SubmitButton>
      </Form>
      <p className="mt-4 text-center text-[13px]">
        <Link href={routes.forgotPassword} className="link">
          Ask for a new link
        </Link>
      </p>
    </AuthPage>
  );
}
