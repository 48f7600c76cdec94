import { Ban, Copy, Trash2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState, type ReactElement } from "react";
import { toast } from "sonner";
import { mutate } from "@/graphql/client";
import { Menu, MenuItem } from "@/ui/buttons/menu";
import { ConfirmDialog } from "@/ui/dialogs/confirm-dialog";
import { DeleteDialog } from "@/ui/dialogs/delete-dialog";
import { countOfPeople } from "@/ui/format";
import { routes } from "@/ui/navigation/routes";
import type { Summary } from "./broadcast";
import { CancelBroadcast, DeleteBroadcast, DuplicateBroadcast } from "./broadcast-operations";
import { useOpenDraft } from "./use-open-draft";

export function BroadcastMenu({
  broadcast: { id, name, status, startedAt, counts },
}: {
  broadcast: Summary;
}): ReactElement {
  const router = useRouter();
  const openDraft = useOpenDraft();
  const [asking, setAsking] = useState<"cancel" | "delete">();
  const close = (): void => setAsking(undefined);
  const isUnderWay = status === "SCHEDULED" || status === "SENDING" || status === "PAUSED";
  return (
    <>
      <Menu label={`Actions for ${name}`}>
        <MenuItem icon={Copy} onSelect={() => void openDraft(mutate(DuplicateBroadcast, { id }))}>
          Duplicate
        </MenuItem>
        {isUnderWay ? (
          <MenuItem icon={Ban} danger onSelect={() => setAsking("cancel")}>
            Cancel sending…
          </MenuItem>
        ) : (
          <MenuItem icon={Trash2} danger onSelect={() => setAsking("delete")}>
            Delete…
          </MenuItem>
        )}
      </Menu>
      {asking === "cancel" && (
        <ConfirmDialog
          title={`Stop “${name}” for good?`}
          action="Stop for good"
          confirm={() => mutate(CancelBroadcast, { id })}
          onConfirmed={() => toast.success("Broadcast cancelled")}
          onClose={close}
        >
          {startedAt
            ? `${countOfPeople(counts.queued)} still waiting will not get it.`
            : "Nobody will get it."}{" "}
          It cannot be resumed afterwards.
        </ConfirmDialog>
      )}
      {asking === "delete" && (
        <DeleteDialog
          noun="broadcast"
          name={name}
          remove={() => mutate(DeleteBroadcast, { id })}
          onDeleted={() => {
            if (window.location.pathname !== routes.broadcasts) router.replace(routes.broadcasts);
          }}
          onClose={close}
        >
          {startedAt &&
            "Its report and web version go with it. Other links in the emails that were sent keep working. "}
          This cannot be undone.
        </DeleteDialog>
      )}
    </>
  );
}
