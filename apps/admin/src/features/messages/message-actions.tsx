import { useState, type ReactElement } from "react";
import { toast } from "sonner";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { ActionButton } from "@/ui/buttons/action-button";
import { Button } from "@/ui/buttons/button";
import { ConfirmDialog } from "@/ui/dialogs/confirm-dialog";
import type { Outcome } from "@/ui/outcome";
import type { Message } from "./message";

const RetryMessage = graphql(`
  mutation RetryMessage($id: ID!) {
    messageRetry(ids: [$id]) {
      userErrors {
        field
        message
      }
    }
  }
`);

const DismissMessage = graphql(`
  mutation DismissMessage($id: ID!) {
    messageDismiss(ids: [$id]) {
      userErrors {
        field
        message
      }
    }
  }
`);

/** For a message that awaits the operator. */
export function MessageActions({
  message: { id, to, status, dismissedAt },
}: {
  message: Message;
}): ReactElement {
  const [asking, setAsking] = useState(false);
  const retry = (): Promise<Outcome> => mutate(RetryMessage, { id });
  const retryLabel = `Retry the email to ${to}`;
  return (
    <>
      {status === "UNKNOWN" ? (
        <Button writes aria-label={retryLabel} onClick={() => setAsking(true)}>
          Retry…
        </Button>
      ) : (
        <ActionButton aria-label={retryLabel} act={retry} success="Queued again">
          Retry
        </ActionButton>
      )}
      {!dismissedAt && (
        <ActionButton
          variant="quiet"
          aria-label={`Dismiss the email to ${to}`}
          act={() => mutate(DismissMessage, { id })}
          success="Dismissed. You can still retry it under Messages."
        >
          Dismiss
        </ActionButton>
      )}
      {asking && (
        <ConfirmDialog
          title={`Send to ${to} again?`}
          action="Send again"
          confirm={retry}
          onConfirmed={() => toast.success("Queued again")}
          onClose={() => setAsking(false)}
        >
          This email may have gone out already, and would then arrive twice.
        </ConfirmDialog>
      )}
    </>
  );
}
