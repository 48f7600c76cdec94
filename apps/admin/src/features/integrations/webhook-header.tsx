import { KeyRound, Power, Send } from "lucide-react";
import { useState, type ReactElement } from "react";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { ActionButton } from "@/ui/buttons/action-button";
import { MenuItem } from "@/ui/buttons/menu";
import { ConfirmDialog } from "@/ui/dialogs/confirm-dialog";
import { toastOutcome, type Outcome } from "@/ui/outcome";
import type { Webhook } from "./consumer";
import { ConsumerHeader } from "./consumer-header";
import { SecretDialog } from "./secret-dialog";
import { UpdateWebhook } from "./webhook-dialog";

const PingWebhook = graphql(`
  mutation PingWebhook($id: ID!) {
    webhookPing(id: $id) {
      attempt {
        error
      }
      userErrors {
        field
        message
      }
    }
  }
`);

const RotateSecret = graphql(`
  mutation RotateSecret($id: ID!) {
    webhookRotateSecret(id: $id) {
      secret
      userErrors {
        field
        message
      }
    }
  }
`);

const DeleteWebhook = graphql(`
  mutation DeleteWebhook($id: ID!) {
    webhookDelete(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);

export function WebhookHeader({ webhook }: { webhook: Webhook }): ReactElement {
  const { id, enabled } = webhook;
  const [rotating, setRotating] = useState(false);
  const [secret, setSecret] = useState<string | null>(null);

  async function ping(): Promise<Outcome> {
    const { attempt, userErrors } = await mutate(PingWebhook, { id });
    return { userErrors: attempt?.error ? [{ field: null, message: attempt.error }] : userErrors };
  }

  function toggle(): void {
    void toastOutcome(
      mutate(UpdateWebhook, { id, input: { enabled: !enabled } }),
      enabled ? "Turned off" : "Turned on",
    );
  }

  return (
    <>
      <ConsumerHeader
        consumer={webhook}
        remove={() => mutate(DeleteWebhook, { id })}
        action={
          <ActionButton icon={Send} act={ping} success="The endpoint accepted the test">
            Send a test
          </ActionButton>
        }
        menuItems={
          <>
            <MenuItem icon={Power} onSelect={toggle}>
              {enabled ? "Turn off" : "Turn on"}
            </MenuItem>
            <MenuItem icon={KeyRound} onSelect={() => setRotating(true)}>
              New secret…
            </MenuItem>
          </>
        }
      />
      {rotating && (
        <ConfirmDialog
          title="Make a new secret?"
          action="Make a new secret"
          variant="primary"
          confirm={() => mutate(RotateSecret, { id })}
          onConfirmed={(result) => setSecret(result.secret)}
          onClose={() => setRotating(false)}
        >
          The old one goes on working for 24 hours, so that you have time to change over.
        </ConfirmDialog>
      )}
      {secret && <SecretDialog secret={secret} onDone={() => setSecret(null)} />}
    </>
  );
}
