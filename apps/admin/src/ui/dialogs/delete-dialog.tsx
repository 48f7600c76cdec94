import type { ReactElement, ReactNode } from "react";
import { toast } from "sonner";
import type { Outcome } from "../outcome";
import { ConfirmDialog } from "./confirm-dialog";

/** Asks for DELETE to be typed before something is permanently deleted. */
export function DeleteDialog({
  noun,
  name,
  remove,
  onDeleted,
  onClose,
  children,
}: {
  /** In lower case: "list". */
  noun: string;
  name: string;
  remove: () => Promise<Outcome>;
  onDeleted?: () => void;
  onClose: () => void;
  /** What will happen. */
  children: ReactNode;
}): ReactElement {
  return (
    <ConfirmDialog
      title={`Delete the ${noun} “${name}”?`}
      action={`Delete ${noun}`}
      typeDelete
      confirm={remove}
      onConfirmed={() => {
        toast.success(`${noun.charAt(0).toUpperCase()}${noun.slice(1)} deleted`);
        onDeleted?.();
      }}
      onClose={onClose}
    >
      {children}
    </ConfirmDialog>
  );
}
