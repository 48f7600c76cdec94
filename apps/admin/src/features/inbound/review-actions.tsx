import { useState, type ReactElement } from "react";
import { toast } from "sonner";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { ActionButton } from "@/ui/buttons/action-button";
import { Button } from "@/ui/buttons/button";
import { ConfirmDialog } from "@/ui/dialogs/confirm-dialog";
import { titleOf, type IncomingEmail } from "./incoming-email";

const Dismiss = graphql(`
  mutation DismissIncoming($id: ID!) {
    incomingEmailDismiss(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);

const Suppress = graphql(`
  mutation SuppressFromIncoming($id: ID!) {
    incomingEmailSuppress(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);

const Unsubscribe = graphql(`
  mutation UnsubscribeFromIncoming($id: ID!) {
    incomingEmailUnsubscribe(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);

export function ReviewActions({ email }: { email: IncomingEmail }): ReactElement {
  const { id, canSuppress, addresses, subscriber } = email;
  const [asking, setAsking] = useState(false);
  const onClose = (): void => setAsking(false);
  return (
    <>
      {(canSuppress || subscriber) && (
        <Button writes onClick={() => setAsking(true)}>
          {canSuppress ? "Suppress…" : "Unsubscribe…"}
        </Button>
      )}
      <ActionButton
        aria-label={`Dismiss ${titleOf(email)}`}
        act={() => mutate(Dismiss, { id })}
        success="Dismissed"
      >
        Dismiss
      </ActionButton>
      {asking && canSuppress && (
        <ConfirmDialog
          title={`Suppress ${addresses.join(", ")}?`}
          action="Suppress"
          confirm={() => mutate(Suppress, { id })}
          onConfirmed={() => toast.success("Suppressed")}
          onClose={onClose}
        >
          They get no more email from any of your lists. You can lift this in Suppressions.
        </ConfirmDialog>
      )}
      {asking && !canSuppress && subscriber && (
        <ConfirmDialog
          title={`Unsubscribe ${subscriber.email}?`}
          action="Unsubscribe"
          confirm={() => mutate(Unsubscribe, { id })}
          onConfirmed={() => toast.success("Unsubscribed")}
          onClose={onClose}
        >
          They leave the list whose email this answers, or all of their lists if there is none. Only
          they can sign up again.
        </ConfirmDialog>
      )}
    </>
  );
}
