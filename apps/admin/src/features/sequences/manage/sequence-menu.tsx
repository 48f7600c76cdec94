import { Copy, Download, Pause, Play, Trash2, Users } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState, type ReactElement } from "react";
import { useCurrentList } from "@/features/lists/current-list";
import { mutate } from "@/graphql/client";
import { Menu, MenuItem } from "@/ui/buttons/menu";
import { DeleteDialog } from "@/ui/dialogs/delete-dialog";
import { countOf } from "@/ui/format";
import { routes } from "@/ui/navigation/routes";
import { toastOutcome, type Outcome } from "@/ui/outcome";
import { StartForSegmentDialog } from "../enrollments/start-dialogs";
import type { Sequence } from "../sequence";
import { exportSequence } from "./export-sequence";
import { DeleteSequence, DuplicateSequence } from "./sequence-operations";
import { usePauseToggle } from "./use-pause-toggle";

export function SequenceMenu({ sequence }: { sequence: Sequence }): ReactElement {
  const { id, name, paused, trigger, counts } = sequence;
  const router = useRouter();
  const list = useCurrentList();
  const pauseToggle = usePauseToggle(sequence);
  const [asking, setAsking] = useState<"start" | "delete">();
  const close = (): void => setAsking(undefined);
  const partway = counts.active + counts.paused;

  async function duplicate(): Promise<Outcome> {
    const result = await mutate(DuplicateSequence, { id });
    if (result.sequence) router.push(routes.sequence(list.id, result.sequence.id));
    return result;
  }

  return (
    <>
      <Menu label={`Actions for ${name}`}>
        <MenuItem icon={paused ? Play : Pause} onSelect={pauseToggle.toggle}>
          {paused ? "Resume" : "Pause"}
        </MenuItem>
        <MenuItem icon={Users} onSelect={() => setAsking("start")}>
          Start for a segment…
        </MenuItem>
        <MenuItem
          icon={Copy}
          onSelect={() => void toastOutcome(duplicate(), "Copied. Nobody is in the copy yet.")}
        >
          Duplicate
        </MenuItem>
        <MenuItem
          icon={Download}
          onSelect={() => void toastOutcome(exportSequence(id), "Exported")}
        >
          Export to a file
        </MenuItem>
        {trigger !== "JOIN" && (
          <MenuItem icon={Trash2} danger onSelect={() => setAsking("delete")}>
            Delete…
          </MenuItem>
        )}
      </Menu>
      {pauseToggle.dialog}
      {asking === "start" && (
        <StartForSegmentDialog listId={list.id} sequence={sequence} onClose={close} />
      )}
      {asking === "delete" && (
        <DeleteDialog
          noun="sequence"
          name={name}
          remove={() => mutate(DeleteSequence, { id })}
          onDeleted={() => router.replace(routes.sequences(list.id))}
          onClose={close}
        >
          {partway > 0 &&
            `${countOf(partway, "person is", "people are")} partway through, and will get no more of it. `}
          Its emails and everyone’s place in it are deleted. This cannot be undone.
        </DeleteDialog>
      )}
    </>
  );
}
