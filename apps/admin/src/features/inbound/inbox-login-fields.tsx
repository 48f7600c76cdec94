import { useState, type ReactElement } from "react";
import { useWatch, type UseFormReturn } from "react-hook-form";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { Button } from "@/ui/buttons/button";
import { Notice } from "@/ui/feedback/notice";
import { SelectField, TextField } from "@/ui/forms/form-fields";
import { NumberField } from "@/ui/forms/number-field";
import { catchAsOutcome } from "@/ui/outcome";
import { toInboxLoginInput, defaultPort, type InboxValues } from "./inbox-values";

const TestInboxLogin = graphql(`
  mutation TestMailbox($mailbox: InboxMailboxInput) {
    inboxTest(mailbox: $mailbox) {
      mailboxTest {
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

const protocols = [
  { value: "IMAP", label: "IMAP" },
  { value: "POP3", label: "POP3" },
];
const securities = [
  { value: "TLS", label: "TLS" },
  { value: "STARTTLS", label: "STARTTLS" },
  { value: "NONE", label: "None" },
];

export function InboxLoginFields({
  form,
  hasPassword,
}: {
  form: UseFormReturn<InboxValues>;
  hasPassword: boolean;
}): ReactElement {
  const { control } = form;
  const login = useWatch({ control, name: "mailbox" });
  return (
    <>
      <TextField
        control={control}
        name="mailbox.host"
        label="Server"
        placeholder="imap.example.com"
      />
      <div className="grid gap-4 sm:grid-cols-3">
        <SelectField
          control={control}
          name="mailbox.protocol"
          label="Protocol"
          choices={protocols}
        />
        <SelectField
          control={control}
          name="mailbox.security"
          label="Encryption"
          choices={securities}
        />
        <NumberField
          control={control}
          name="mailbox.port"
          label="Port"
          whenEmpty={String(defaultPort(login))}
        />
      </div>
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField control={control} name="mailbox.username" label="User name" />
        <TextField
          control={control}
          name="mailbox.password"
          label="Password"
          type="password"
          autoComplete="new-password"
          optional={hasPassword}
          hint={hasPassword ? "Leave it empty to keep the saved one." : "It is stored encrypted."}
        />
      </div>
      <TestButton form={form} />
    </>
  );
}

function TestButton({ form }: { form: UseFormReturn<InboxValues> }): ReactElement {
  const [busy, setBusy] = useState(false);
  const [result, setResult] = useState<{ works: boolean; message: string } | null>(null);

  async function test(): Promise<void> {
    setResult(null);
    if (!(await form.trigger("mailbox", { shouldFocus: true }))) return;
    setBusy(true);
    const outcome = await catchAsOutcome(
      mutate(TestInboxLogin, { mailbox: toInboxLoginInput(form.getValues()) }),
    );
    const message = outcome.userErrors.map((error) => error.message).join(" ");
    setResult(("mailboxTest" in outcome && outcome.mailboxTest) || { works: false, message });
    setBusy(false);
  }

  return (
    <div>
      <Button busy={busy} onClick={() => void test()}>
        Test the connection
      </Button>
      <div role="status">
        {result && (
          <Notice tone={result.works ? "info" : "warning"} className="mt-3">
            {result.message}
          </Notice>
        )}
      </div>
    </div>
  );
}
