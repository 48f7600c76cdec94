import {
  ListPlus,
  Play,
  Tag,
  TagX,
  Trash2,
  Undo2,
  UserMinus,
  X,
  type LucideIcon,
} from "lucide-react";
import { useState, type ComponentType, type ReactElement } from "react";
import type { BulkDialogProps } from "@/features/bulk/bulk-dialog";
import { BulkDeleteDialog, BulkRestoreDialog } from "@/features/bulk/delete-dialogs";
import { BulkAddToListDialog, BulkUnsubscribeDialog } from "@/features/bulk/list-dialogs";
import { BulkTagDialog, BulkUntagDialog } from "@/features/bulk/tag-dialogs";
import type { Selection } from "@/features/selection/selection";
import { BulkStartSequenceDialog } from "@/features/sequences/enrollments/start-dialogs";
import { Button, IconButton } from "@/ui/buttons/button";
import { formatNumber } from "@/ui/format";
import type { RowSelection } from "./use-row-selection";

interface Action {
  label: string;
  icon: LucideIcon;
  Dialog: ComponentType<BulkDialogProps>;
}

const actions: Action[] = [
  { label: "Tag", icon: Tag, Dialog: BulkTagDialog },
  { label: "Untag", icon: TagX, Dialog: BulkUntagDialog },
  { label: "Add to a list", icon: ListPlus, Dialog: BulkAddToListDialog },
  { label: "Start a sequence", icon: Play, Dialog: BulkStartSequenceDialog },
  { label: "Unsubscribe", icon: UserMinus, Dialog: BulkUnsubscribeDialog },
  { label: "Delete", icon: Trash2, Dialog: BulkDeleteDialog },
];

const actionsOnDeleted: Action[] = [{ label: "Restore", icon: Undo2, Dialog: BulkRestoreDialog }];

/** Below the table and kept in view, so that selecting the first row does not shift the table. */
export function BulkBar({
  rows: { selection, picked, selectAll, clear },
  filter,
  matching,
}: {
  rows: RowSelection;
  filter: Selection;
  /** Undefined while it is being counted. */
  matching: number | undefined;
}): ReactElement | null {
  const [open, setOpen] = useState<Action>();
  if (!selection) return null;
  const count = picked === "all" ? matching : picked.length;

  return (
    <section
      aria-label="Selection"
      data-lifts-notices
      className="sticky bottom-3 z-10 mt-3 flex animate-appear flex-wrap items-center gap-x-4 gap-y-2 rounded-xl border border-line-strong bg-surface p-2 shadow-lg"
    >
      <div className="flex flex-auto items-center gap-2">
        <IconButton icon={X} label="Clear the selection" onClick={clear} />
        <p role="status" className="font-medium tabular-nums">
          {count === undefined ? "All" : formatNumber(count)} selected
        </p>
        {matching !== undefined && picked !== "all" && picked.length < matching && (
          <button type="button" className="link ml-1" onClick={selectAll}>
            Select all {formatNumber(matching)} that match
          </button>
        )}
      </div>
      <div className="flex flex-wrap gap-1.5">
        {(filter.deleted ? actionsOnDeleted : actions).map((action) => (
          <Button key={action.label} icon={action.icon} onClick={() => setOpen(action)}>
            {action.label}
          </Button>
        ))}
      </div>
      {open && (
        <open.Dialog
          selection={selection}
          listId={filter.listId}
          onStarted={clear}
          onClose={() => setOpen(undefined)}
        />
      )}
    </section>
  );
}
