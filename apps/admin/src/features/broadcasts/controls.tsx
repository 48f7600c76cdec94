import { Pause, Pencil, Play } from "lucide-react";
import { useState, type ReactElement } from "react";
import { toast } from "sonner";
import { mutate } from "@/graphql/client";
import { ActionButton } from "@/ui/buttons/action-button";
import { Button } from "@/ui/buttons/button";
import { ConfirmDialog } from "@/ui/dialogs/confirm-dialog";
import { countOfPeople } from "@/ui/format";
import type { Broadcast } from "./broadcast";
import { PauseBroadcast, ResumeBroadcast, UnscheduleBroadcast } from "./broadcast-operations";
import { useRecipientCount } from "./use-recipient-count";

export function Controls({ broadcast }: { broadcast: Broadcast }): ReactElement {
  const { id, status, startedAt, pauseReason } = broadcast;
  const [approving, setApproving] = useState(false);
  return (
    <>
      {!startedAt && status !== "CANCELLED" && (
        <ActionButton
          icon={Pencil}
          act={() => mutate(UnscheduleBroadcast, { id })}
          success="It is a draft again, and goes only when you send it"
        >
          Unschedule and edit
        </ActionButton>
      )}
      {(status === "SENDING" || status === "SCHEDULED") && (
        <ActionButton
          icon={Pause}
          act={() => mutate(PauseBroadcast, { id })}
          success="Broadcast paused"
        >
          Pause
        </ActionButton>
      )}
      {status === "PAUSED" && !pauseReason && (
        <ActionButton
          variant="primary"
          icon={Play}
          act={() => mutate(ResumeBroadcast, { id })}
          success="Broadcast resumed"
        >
          Resume
        </ActionButton>
      )}
      {pauseReason && (
        <Button writes variant="primary" icon={Play} onClick={() => setApproving(true)}>
          Approve…
        </Button>
      )}
      {approving && <ApproveDialog broadcast={broadcast} onClose={() => setApproving(false)} />}
    </>
  );
}

function ApproveDialog({
  broadcast: { id, name, startedAt, counts },
  onClose,
}: {
  broadcast: Broadcast;
  onClose: () => void;
}): ReactElement {
  const { count: fresh } = useRecipientCount(id, startedAt ? null : "");
  const count = startedAt ? counts.queued : fresh;
  return (
    <ConfirmDialog
      title={`Send “${name}” after all?`}
      action="Approve and send"
      variant="primary"
      confirm={() => mutate(ResumeBroadcast, { id })}
      onConfirmed={() => toast.success("Broadcast approved")}
      onClose={onClose}
    >
      {count === undefined
        ? "Counting who would get it…"
        : `It will go to ${countOfPeople(count)}.`}
    </ConfirmDialog>
  );
}
