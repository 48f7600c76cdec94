import type { ReactElement } from "react";
import { toast } from "sonner";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { ConfirmDialog } from "@/ui/dialogs/confirm-dialog";
import type { Named } from "@/ui/forms/named-choices";
import type { Subscriber } from "./subscriber";

const Unsubscribe = graphql(`
  mutation Unsubscribe($id: ID!, $listId: ID!) {
    subscriberUnsubscribe(id: $id, listId: $listId) {
      userErrors {
        field
        message
      }
    }
  }
`);

export function UnsubscribeDialog({
  subscriber: { id, email },
  list,
  onClose,
}: {
  subscriber: Subscriber;
  list: Named;
  onClose: () => void;
}): ReactElement {
  return (
    <ConfirmDialog
      title={`Unsubscribe ${email}?`}
      action="Unsubscribe"
      confirm={() => mutate(Unsubscribe, { id, listId: list.id })}
      onConfirmed={() => toast.success(`Unsubscribed ${email}`)}
      onClose={onClose}
    >
      They get no more emails from {list.name}. Only they can come back, by signing up again and
      confirming.
    </ConfirmDialog>
  );
}
