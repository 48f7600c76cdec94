import { Eraser, Pencil, Trash2, Undo2, UserMinus } from "lucide-react";
import { useState, type ReactElement } from "react";
import { Menu, MenuItem } from "@/ui/buttons/menu";
import { EraseDialog } from "./erase-dialog";
import type { Membership, Subscriber } from "./subscriber";
import { SubscriberDialog } from "./subscriber-dialog";
import { deleteSubscriber, restoreSubscriber } from "./subscriber-operations";
import { UnsubscribeDialog } from "./unsubscribe-dialog";

export function SubscriberMenu({
  subscriber,
  membership,
}: {
  subscriber: Subscriber;
  /** On the list that the table is showing, if it is showing one. */
  membership?: Membership;
}): ReactElement {
  const [dialog, setDialog] = useState<"edit" | "unsubscribe">();
  const close = (): void => setDialog(undefined);
  return (
    <>
      <Menu label={`Actions for ${subscriber.email}`}>
        <MenuItem icon={Pencil} onSelect={() => setDialog("edit")}>
          Edit…
        </MenuItem>
        {membership && (
          <MenuItem
            icon={UserMinus}
            disabled={membership.status === "UNSUBSCRIBED"}
            onSelect={() => setDialog("unsubscribe")}
          >
            Unsubscribe…
          </MenuItem>
        )}
        <MenuItem icon={Trash2} danger onSelect={() => void deleteSubscriber(subscriber)}>
          Delete
        </MenuItem>
      </Menu>
      {dialog === "edit" && <SubscriberDialog subscriber={subscriber} onClose={close} />}
      {dialog === "unsubscribe" && membership && (
        <UnsubscribeDialog subscriber={subscriber} list={membership.list} onClose={close} />
      )}
    </>
  );
}

export function DeletedSubscriberMenu({ subscriber }: { subscriber: Subscriber }): ReactElement {
  const [erasing, setErasing] = useState(false);
  return (
    <>
      <Menu label={`Actions for ${subscriber.email}`}>
        <MenuItem icon={Undo2} onSelect={() => void restoreSubscriber(subscriber)}>
          Restore
        </MenuItem>
        <MenuItem icon={Eraser} danger onSelect={() => setErasing(true)}>
          Erase…
        </MenuItem>
      </Menu>
      {erasing && <EraseDialog subscriber={subscriber} onClose={() => setErasing(false)} />}
    </>
  );
}
