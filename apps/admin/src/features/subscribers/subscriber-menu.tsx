import { Pencil, Trash2, UserMinus } from "lucide-react";
import { useState, type ReactElement } from "react";
import { toast } from "sonner";
import { useCurrentList } from "@/features/lists/current-list";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { ConfirmDialog } from "@/ui/confirm-dialog";
import { Menu, MenuItem } from "@/ui/menu";
import type { Membership, Subscriber } from "./subscriber";
import { SubscriberDialog } from "./subscriber-dialog";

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

const DeleteSubscriber = graphql(`
  mutation DeleteSubscriber($id: ID!) {
    subscriberDelete(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);

export function SubscriberMenu({
  subscriber,
  status,
}: {
  subscriber: Subscriber;
  status: Membership["status"];
}): ReactElement {
  const list = useCurrentList();
  const { id, email } = subscriber;
  const [dialog, setDialog] = useState<"edit" | "unsubscribe" | "delete">();
  const close = (): void => setDialog(undefined);

  return (
    <>
      <Menu label={`Actions for ${email}`}>
        <MenuItem icon={Pencil} onSelect={() => setDialog("edit")}>
          Edit…
        </MenuItem>
        <MenuItem
          icon={UserMinus}
          disabled={status === "UNSUBSCRIBED"}
          onSelect={() => setDialog("unsubscribe")}
        >
          Unsubscribe…
        </MenuItem>
        <MenuItem icon={Trash2} danger onSelect={() => setDialog("delete")}>
          Delete…
        </MenuItem>
      </Menu>
      {dialog === "edit" && <SubscriberDialog subscriber={subscriber} onClose={close} />}
      {dialog === "unsubscribe" && (
        <ConfirmDialog
          title={`Unsubscribe ${email}?`}
          action="Unsubscribe"
          confirm={() => mutate(Unsubscribe, { id, listId: list.id })}
          onConfirmed={() => toast.success(`Unsubscribed ${email}`)}
          onClose={close}
        >
          They get no more emails from {list.name}. Only they can come back, by signing up again and
          confirming.
        </ConfirmDialog>
      )}
      {dialog === "delete" && (
        <ConfirmDialog
          title={`Delete ${email}?`}
          action="Delete subscriber"
          typeDelete
          confirm={() => mutate(DeleteSubscriber, { id })}
          onConfirmed={() => toast.success(`Deleted ${email}`)}
          onClose={close}
        >
          They are removed from every list they are on, not only this one. To just stop this list’s
          emails, unsubscribe them instead.
        </ConfirmDialog>
      )}
    </>
  );
}
