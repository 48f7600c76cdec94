import { CircleX, Pause, Play, RotateCcw, SkipForward } from "lucide-react";
import { useState, type ReactElement } from "react";
import { toast } from "sonner";
import { mutate } from "@/graphql/client";
import { Menu, MenuItem } from "@/ui/buttons/menu";
import { ConfirmDialog } from "@/ui/dialogs/confirm-dialog";
import { toastOutcome } from "@/ui/outcome";
import {
  PauseEnrollment,
  RemoveEnrollment,
  RestartEnrollment,
  ResumeEnrollment,
  StartEnrollment,
  type Enrollment,
  type Progress,
} from "./enrollment-operations";
import { SkipDialog } from "./skip-dialog";

const questions = {
  Start: {
    act: (person: Enrollment) => mutate(StartEnrollment, person),
    effect: "They get its emails from the first one on, which may go out at once.",
    done: "Started",
  },
  Restart: {
    act: (person: Enrollment) => mutate(RestartEnrollment, person),
    effect:
      "They get all its emails from the first one on, even those they have had. The first may go out at once.",
    done: "Restarted",
  },
  Remove: {
    act: (person: Enrollment) => mutate(RemoveEnrollment, person),
    effect:
      "They get no more of it, but stay on the list. Only a restart brings them back, from its first email.",
    done: "Removed from the sequence",
  },
};

export function EnrollmentMenu({
  progress: { sequence, status, nextFollowUp, onBreak },
  subscriberId,
}: {
  progress: Progress;
  subscriberId: string;
}): ReactElement {
  const [asking, setAsking] = useState<keyof typeof questions | "Skip">();
  const close = (): void => setAsking(undefined);
  const person = { sequenceId: sequence.id, subscriberId };

  return (
    <>
      <Menu label={`Actions for ${sequence.name}`}>
        {!status && (
          <MenuItem icon={Play} onSelect={() => setAsking("Start")}>
            Start…
          </MenuItem>
        )}
        {status === "ACTIVE" && (
          <MenuItem
            icon={Pause}
            onSelect={() => void toastOutcome(mutate(PauseEnrollment, person), "Paused for them")}
          >
            Pause
          </MenuItem>
        )}
        {(status === "PAUSED" || onBreak) && (
          <MenuItem
            icon={Play}
            onSelect={() => void toastOutcome(mutate(ResumeEnrollment, person), "Resumed for them")}
          >
            Resume
          </MenuItem>
        )}
        {nextFollowUp && (
          <MenuItem icon={SkipForward} onSelect={() => setAsking("Skip")}>
            Skip ahead…
          </MenuItem>
        )}
        {status && (
          <MenuItem icon={RotateCcw} onSelect={() => setAsking("Restart")}>
            Restart…
          </MenuItem>
        )}
        {status && status !== "STOPPED" && (
          <MenuItem icon={CircleX} danger onSelect={() => setAsking("Remove")}>
            Remove…
          </MenuItem>
        )}
      </Menu>
      {asking === "Skip" && nextFollowUp && (
        <SkipDialog person={person} next={nextFollowUp} onClose={close} />
      )}
      {asking && asking !== "Skip" && (
        <ConfirmDialog
          title={
            asking === "Remove"
              ? `Remove them from “${sequence.name}”?`
              : `${asking} “${sequence.name}” for them?`
          }
          action={asking}
          variant={asking === "Remove" ? "danger" : "primary"}
          confirm={() => questions[asking].act(person)}
          onConfirmed={() => toast.success(questions[asking].done)}
          onClose={close}
        >
          {questions[asking].effect}
        </ConfirmDialog>
      )}
    </>
  );
}
