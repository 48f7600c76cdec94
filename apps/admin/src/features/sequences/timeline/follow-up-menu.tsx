import { ArrowDown, ArrowUp, EyeOff, Send, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import { mutate } from "@/graphql/client";
import { Menu, MenuItem } from "@/ui/buttons/menu";
import { toastOutcome } from "@/ui/outcome";
import { DeleteFollowUp, UpdateFollowUp, type FollowUp } from "../follow-ups/follow-up-operations";
import { useImpactReview } from "../impact/use-impact-review";

export function FollowUpMenu({
  sequenceId,
  followUp: { id, subject, published },
  onMoveUp,
  onMoveDown,
}: {
  sequenceId: string;
  followUp: FollowUp;
  onMoveUp?: () => void;
  onMoveDown?: () => void;
}): ReactElement {
  const { review, dialog } = useImpactReview(sequenceId);
  const toggle = published ? "Unpublish" : "Publish";

  function togglePublished(): void {
    const input = { published: !published };
    const request = review({
      change: { followUpId: id, followUp: input },
      title: `${toggle} “${subject}”?`,
      description: published
        ? "It becomes a draft. People who are waiting for it move on to the next one."
        : "People are already in this sequence.",
      action: toggle,
      save: (catchUp) => mutate(UpdateFollowUp, { id, input, catchUp }),
    });
    void toastOutcome(request, published ? "Turned back into a draft" : "Published");
  }

  function remove(): void {
    const request = review({
      change: { deleteFollowUpId: id },
      title: `Delete “${subject}”?`,
      description: "Anyone who is waiting for it moves on to the next one. This cannot be undone.",
      action: "Delete follow-up",
      typeDelete: true,
      save: () => mutate(DeleteFollowUp, { id }),
    });
    void toastOutcome(request, "Follow-up deleted");
  }

  return (
    <>
      <Menu label={`Actions for ${subject}`}>
        <MenuItem icon={published ? EyeOff : Send} onSelect={togglePublished}>
          {toggle}
        </MenuItem>
        <MenuItem icon={ArrowUp} disabled={!onMoveUp} onSelect={() => onMoveUp?.()}>
          Move up
        </MenuItem>
        <MenuItem icon={ArrowDown} disabled={!onMoveDown} onSelect={() => onMoveDown?.()}>
          Move down
        </MenuItem>
        <MenuItem icon={Trash2} danger onSelect={remove}>
          Delete…
        </MenuItem>
      </Menu>
      {dialog}
    </>
  );
}
