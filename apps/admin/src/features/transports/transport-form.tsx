import { useEffect, useState, type ReactElement } from "react";
import { useForm, useFormState, useWatch } from "react-hook-form";
import { toast } from "sonner";
import { useViewer } from "@/features/accounts/viewer";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { Notice } from "@/ui/feedback/notice";
import { Form, FormError, SubmitButton } from "@/ui/forms/form";
import { RadioField } from "@/ui/forms/form-fields";
import { Section } from "@/ui/layout/card";
import type { Outcome } from "@/ui/outcome";
import { PostmarkFields } from "./postmark-fields";
import { SmtpFields } from "./smtp-fields";
import {
  toTransportInput,
  toTransportValues,
  type SmtpPreset,
  type Transport,
  type TransportValues,
} from "./transport-values";

const UpdateTransport = graphql(`
  mutation UpdateTransport($input: TransportInput!) {
    transportUpdate(input: $input) {
      userErrors {
        field
        message
      }
    }
  }
`);

const TestTransport = graphql(`
  mutation TestTransport($input: TransportInput!) {
    transportTest(input: $input) {
      trial {
        works
        message
      }
      userErrors {
        field
        message
      }
    }
  }
`);

const defaults = {
  MAILBOX: "Emails land in the Mailbox, and reach nobody.",
  POSTMARK: "The Postmark account that this Dripline was set up with.",
  SMTP: "The mail server that this Dripline was set up with.",
};

const ownChoices = [
  { value: "POSTMARK", label: "Postmark", hint: "Your own account. The best for large lists." },
  { value: "SMTP", label: "SMTP", hint: "Gmail, Amazon SES, or any other mail server." },
];

// The API alone knows whether the operator allows direct delivery for other workspaces.
const directHints = {
  operator: "From this machine, with no provider. For experts.",
  other: "From this machine. Only if its operator has allowed it for your workspace.",
};

export function TransportForm({
  saved,
  presets,
  onSaved,
}: {
  saved: Transport;
  presets: readonly SmtpPreset[];
  onSaved: () => void;
}): ReactElement {
  const form = useForm({ defaultValues: toTransportValues(saved) });
  const { control, clearErrors } = form;
  const typed = useWatch({ control });
  const { isOperator } = useViewer().workspace;
  const hasSaveError = Boolean(useFormState({ control }).errors.root);
  // The error for one kind of transport must not stay on screen for another.
  useEffect(() => clearErrors("root"), [clearErrors, typed.kind]);
  const [testResult, setTestResult] = useState<{ works: boolean; message: string; of: string }>();
  // A result is shown only beside the settings that it is about.
  const shownResult = testResult?.of === JSON.stringify(typed) ? testResult : undefined;
  const hasSecret = saved.hasSecret && saved.kind === typed.kind;
  const defaultChoice = {
    value: "DEFAULT",
    label: "Default",
    hint: defaults[saved.installationDefault],
  };
  const directChoice = {
    value: "DIRECT",
    label: "Direct",
    hint: directHints[isOperator ? "operator" : "other"],
  };

  async function submit(values: TransportValues, intent?: string): Promise<Outcome | null> {
    const input = toTransportInput(values);
    setTestResult(undefined);
    if (intent !== "test") return mutate(UpdateTransport, { input });
    const result = await mutate(TestTransport, { input });
    if (!result.trial) return result;
    setTestResult({ ...result.trial, of: JSON.stringify(typed) });
    return null;
  }

  function finish(): void {
    form.reset({ ...form.getValues(), password: "", token: "" });
    toast.success("Transport saved");
    onSaved();
  }

  return (
    <Form form={form} save={submit} onSaved={finish}>
      <Section
        title="Transport"
        description="What carries your emails out. Passwords and tokens are stored encrypted, and never shown again."
      >
        <RadioField
          control={control}
          name="kind"
          label="Send with"
          choices={[defaultChoice, ...ownChoices, directChoice]}
        />
        {typed.kind === "POSTMARK" && <PostmarkFields control={control} hasToken={hasSecret} />}
        {typed.kind === "SMTP" && (
          <SmtpFields form={form} presets={presets} hasPassword={hasSecret} />
        )}
        {typed.kind === "DIRECT" && !hasSaveError && (
          <Notice tone="warning">
            This machine needs an open port 25, a fixed address with matching reverse DNS, and the
            records below. Without them, most of your mail will be refused.
          </Notice>
        )}
        <FormError />
        <div role="status" className="empty:sr-only">
          {shownResult && (
            <Notice tone={shownResult.works ? "info" : "warning"}>
              <strong>{shownResult.works ? "It works." : "It does not work yet."}</strong>{" "}
              {shownResult.message}
            </Notice>
          )}
        </div>
        <div className="flex flex-wrap justify-end gap-2">
          <SubmitButton variant="secondary" value="test">
            Test connection
          </SubmitButton>
          <SubmitButton>Save transport</SubmitButton>
        </div>
      </Section>
    </Form>
  );
}
