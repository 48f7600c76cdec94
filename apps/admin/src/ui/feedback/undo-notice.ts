import { toast } from "sonner";

/** Says what was done, for long enough to think better of it. It replaces a notice of the same `id`. */
export function offerUndo(message: string, undo: () => Promise<unknown>, id?: string): void {
  toast.success(message, {
    id,
    duration: 15_000,
    action: { label: "Undo", onClick: () => void undo() },
  });
}
