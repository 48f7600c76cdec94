import { useState, type ReactElement } from "react";
import type { Outcome } from "@/ui/outcome";
import { readImpacts } from "./impact";
import { ImpactDialog, type Proposal } from "./impact-dialog";
import { affectsAnyone } from "./impact-in-words";

interface ImpactReview {
  /**
   * Saves at once if nobody is affected, and otherwise asks first. Null means that it was
   * cancelled.
   */
  review: <Result extends Outcome>(
    proposal: Proposal<Result>,
  ) => Promise<(Partial<Result> & Outcome) | null>;
  /** The caller renders this. */
  dialog: ReactElement | null;
}

export function useImpactReview(sequenceId: string): ImpactReview {
  const [dialog, setDialog] = useState<ReactElement | null>(null);

  async function review<Result extends Outcome>(
    proposal: Proposal<Result>,
  ): Promise<(Partial<Result> & Outcome) | null> {
    const { impacts, userErrors } = await readImpacts(sequenceId, proposal.change);
    if (!impacts) return { userErrors } as Partial<Result> & Outcome;
    if (!proposal.typeDelete && !affectsAnyone(impacts.withDefault, proposal.change))
      return proposal.save();

    const result = await new Promise<Result | null>((onDone) =>
      setDialog(<ImpactDialog proposal={proposal} impacts={impacts} onDone={onDone} />),
    );
    setDialog(null);
    return result;
  }

  return { review, dialog };
}
