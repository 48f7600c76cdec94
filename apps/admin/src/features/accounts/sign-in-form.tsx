import type { ReactElement } from "react";
import { useForm } from "react-hook-form";
import { Form, FormError, SubmitButton } from "@/ui/forms/form";
import { TextField } from "@/ui/forms/form-fields";
import { signIn } from "./auth-requests";
import { CodeField, useCodeStep } from "./code-field";

export function SignInForm({
  email = "",
  onSignedIn,
}: {
  email?: string;
  onSignedIn: () => void;
}): ReactElement {
  const form = useForm({ defaultValues: { email, password: "", code: "" } });
  const { needsCode, orAskForCode } = useCodeStep();
  return (
    <Form
      form={form}
      warnUnsaved={false}
      save={(values) => orAskForCode(signIn(values))}
      onSaved={onSignedIn}
      className="space-y-4"
    >
      <TextField
        control={form.control}
        name="email"
        label="Email"
        type="email"
        autoComplete="username"
        autoFocus={!email}
      />
      <TextField
        control={form.control}
        name="password"
        label="Password"
        type="password"
        autoComplete="current-password"
        autoFocus={Boolean(email)}
      />
      {needsCode && <CodeField control={form.control} name="code" autoFocus />}
      <FormError />
      <SubmitButton className="h-9! w-full">Sign in</SubmitButton>
    </Form>
  );
}
