import type { ReactElement } from "react";
import { mutate } from "@/graphql/client";
import { toastOutcome } from "@/ui/outcome";
import { useImpactReview } from "../impact/use-impact-review";
import type { Sequence } from "../sequence";
import { PauseSequence, ResumeSequence } from "./sequence-operations";

/** Pausing is done at once. Resuming first says how many overdue emails it releases. */
export function usePauseToggle({ id, name, paused }: Sequence): {
  toggle: () => void;
  dialog: ReactElement | null;
} {
  const { review, dialog } = useImpactReview(id);

  function toggle(): void {
    if (!paused) return void toastOutcome(mutate(PauseSequence, { id }), "Sequence paused");
    const request = review({
      change: { resume: true },
      title: `Resume “${name}”?`,
      description:
        "Anyone who is overdue gets one email, and the rest keep their spacing from that.",
      action: "Resume",
      save: () => mutate(ResumeSequence, { id }),
    });
    void toastOutcome(request, "Sequence resumed");
  }

  return { toggle, dialog };
}
