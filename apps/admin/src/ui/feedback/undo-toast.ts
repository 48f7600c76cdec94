import { toast } from "sonner";

/**
 * A success toast with Undo, shown for long enough to use it. It replaces a toast of the same `id`.
 */
export function offerUndo(message: string, undo: () => Promise<unknown>, id?: string): void {
  toast.success(message, {
    id,
    duration: 15_000,
    action: { label: "Undo", onClick: () => void undo() },
  });
}
