import { toast } from "sonner";

/** Says what was done, for long enough to think better of it. */
export function offerUndo(message: string, undo: () => Promise<unknown>): void {
  toast.success(message, {
    duration: 15_000,
    action: { label: "Undo", onClick: () => void undo() },
  });
}
