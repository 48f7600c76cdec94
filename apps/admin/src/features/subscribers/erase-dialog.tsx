import type { ReactElement } from "react";
import { toast } from "sonner";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { ConfirmDialog } from "@/ui/dialogs/confirm-dialog";
import type { Subscriber } from "./subscriber";

const EraseSubscriber = graphql(`
  mutation EraseSubscriber($id: ID!) {
    subscriberErase(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);

export function EraseDialog({
  subscriber: { id, email },
  onErased,
  onClose,
}: {
  subscriber: Subscriber;
  onErased?: () => void;
  onClose: () => void;
}): ReactElement {
  return (
    <ConfirmDialog
      title={`Erase ${email}?`}
      action="Erase for good"
      typeDelete
      confirm={() => mutate(EraseSubscriber, { id })}
      onConfirmed={() => {
        toast.success("Their data has been erased");
        onErased?.();
      }}
      onClose={onClose}
    >
      For when someone asks to be forgotten. Their details, consent records and history are removed,
      and you cannot undo it. The address cannot be added or imported again, unless they sign up and
      confirm.
    </ConfirmDialog>
  );
}
