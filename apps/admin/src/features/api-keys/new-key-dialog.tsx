import { useState, type ReactElement } from "react";
import { useForm } from "react-hook-form";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { CopyDialog } from "@/ui/dialogs/copy-dialog";
import { Dialog, DialogActions } from "@/ui/dialogs/dialog";
import { Form, SubmitButton } from "@/ui/forms/form";
import { TextField } from "@/ui/forms/form-fields";
import { NumberField } from "@/ui/forms/number-field";
import { readWholeNumber } from "@/ui/forms/whole-number";
import type { Scope } from "./scopes";
import { ScopesField } from "./scopes-field";

const CreateKey = graphql(`
  mutation CreateKey($input: ApiKeyInput!) {
    apiKeyCreate(input: $input) {
      secret
      userErrors {
        field
        message
      }
    }
  }
`);

export function NewKeyDialog({ onClose }: { onClose: () => void }): ReactElement {
  const form = useForm({
    defaultValues: { name: "", scopes: ["READ"] as Scope[], requestsPerMinute: "" },
  });
  const [secret, setSecret] = useState<string | null>(null);

  if (secret) {
    return (
      <CopyDialog
        title="Copy your key now"
        description="This is the only time it is shown. Keep it as you would a password."
        label="API key"
        text={secret}
        hint={
          <>
            Send it with each request, as <code>Authorization: Bearer KEY</code>.
          </>
        }
        onDone={onClose}
      />
    );
  }
  return (
    <Dialog title="New API key" description="Name it after what will use it." onClose={onClose}>
      <Form
        form={form}
        warnUnsaved={false}
        save={(values) =>
          mutate(CreateKey, {
            input: { ...values, requestsPerMinute: readWholeNumber(values.requestsPerMinute) },
          })
        }
        onSaved={(created) => setSecret(created.secret)}
        className="space-y-4"
      >
        <TextField
          control={form.control}
          name="name"
          label="Name"
          placeholder="For example: Online shop"
        />
        <ScopesField />
        <NumberField
          control={form.control}
          name="requestsPerMinute"
          label="Requests a minute"
          whenEmpty="As many as the server allows"
          optional
        />
        <DialogActions>
          <SubmitButton>Create key</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
