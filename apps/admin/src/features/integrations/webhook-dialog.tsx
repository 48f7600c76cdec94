import { useRouter } from "next/navigation";
import { useState, type ReactElement } from "react";
import { useForm } from "react-hook-form";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { Dialog, DialogActions } from "@/ui/dialogs/dialog";
import { Form, SubmitButton } from "@/ui/forms/form";
import { TextField } from "@/ui/forms/form-fields";
import { routes } from "@/ui/navigation/routes";
import type { Outcome } from "@/ui/outcome";
import { parseTopics, type Webhook } from "./consumer";
import { SecretDialog } from "./secret-dialog";
import { TopicsField, withTopicErrors } from "./topics-field";

const CreateWebhook = graphql(`
  mutation CreateWebhook($input: WebhookInput!) {
    webhookCreate(input: $input) {
      secret
      webhook {
        id
      }
      userErrors {
        field
        message
      }
    }
  }
`);

export const UpdateWebhook = graphql(`
  mutation UpdateWebhook($id: ID!, $input: WebhookInput!) {
    webhookUpdate(id: $id, input: $input) {
      userErrors {
        field
        message
      }
    }
  }
`);

interface Saved extends Outcome {
  secret?: string | null;
  webhook?: { id: string } | null;
}

/** Without a webhook, it adds one. */
export function WebhookDialog({
  webhook,
  onClose,
}: {
  webhook?: Webhook;
  onClose: () => void;
}): ReactElement {
  const router = useRouter();
  const [created, setCreated] = useState<Saved | null>(null);
  const form = useForm({
    defaultValues: {
      name: webhook?.name ?? "",
      url: webhook?.url ?? "",
      topics: webhook?.topics.join(", ") ?? "",
    },
  });

  if (created?.secret && created.webhook) {
    const webhookPage = routes.webhook(created.webhook.id);
    return <SecretDialog secret={created.secret} onDone={() => router.push(webhookPage)} />;
  }
  return (
    <Dialog
      title={webhook ? "Edit webhook" : "New webhook"}
      description="Each event is posted to your address, and tried again if that fails."
      onClose={onClose}
    >
      <Form
        form={form}
        warnUnsaved={false}
        save={(values) => {
          const input = { ...values, topics: parseTopics(values.topics) };
          return withTopicErrors<Saved>(
            webhook
              ? mutate(UpdateWebhook, { id: webhook.id, input })
              : mutate(CreateWebhook, { input }),
          );
        }}
        onSaved={(saved) => (webhook ? onClose() : setCreated(saved))}
        className="space-y-4"
      >
        <TextField
          control={form.control}
          name="name"
          label="Name"
          placeholder="For example: Online shop"
        />
        <TextField
          control={form.control}
          name="url"
          label="Address"
          type="url"
          placeholder="https://"
        />
        <TopicsField />
        <DialogActions>
          <SubmitButton>{webhook ? "Save" : "Add webhook"}</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
