"use client";

import Link from "next/link";
import { useState, type ReactElement } from "react";
import { useForm } from "react-hook-form";
import { Form, FormError, SubmitButton } from "@/ui/forms/form";
import { TextField } from "@/ui/forms/form-fields";
import { routes } from "@/ui/navigation/routes";
import { AuthPage } from "./auth-page";
import { askForResetLink } from "./auth-requests";

export function ForgotPasswordScreen(): ReactElement {
  const form = useForm({ defaultValues: { email: "" } });
  const [asked, setAsked] = useState(false);
  return (
    <AuthPage title="Reset your password" description="Get a link by email to choose a new one.">
      {asked ? (
        <div role="status" className="space-y-3">
          <p className="wrap-anywhere">
            If {form.getValues("email")} has an account, a link is on its way. It works for an hour.
          </p>
          <p className="text-[13px] text-muted">
            If nothing arrives, Dripline may not be able to send yet. Whoever runs it can make you a
            link with <code>dripline user reset-password</code>.
          </p>
        </div>
      ) : (
        <Form
          form={form}
          warnUnsaved={false}
          save={askForResetLink}
          onSaved={() => setAsked(true)}
          className="space-y-4"
        >
          <TextField
            control={form.control}
            name="email"
            label="Email"
            type="email"
            autoComplete="username"
            autoFocus
          />
          <FormError />
          <SubmitButton className="h-9! w-full">Send the link</SubmitButton>
        </Form>
      )}
      <p className="mt-4 text-center text-[13px]">
        <Link href={routes.signIn} className="link">
          Back to sign in
        </Link>
      </p>
    </AuthPage>
  );
}
