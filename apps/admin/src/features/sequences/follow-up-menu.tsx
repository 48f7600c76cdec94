import { ArrowDown, ArrowUp, EyeOff, Send, Trash2 } from "lucide-react";
import { useState, type ReactElement } from "react";
import { toast } from "sonner";
import { mutate } from "@/graphql/client";
import { ConfirmDialog } from "@/ui/confirm-dialog";
import { Menu, MenuItem } from "@/ui/menu";
import { announce } from "@/ui/outcome";
import { DeleteFollowUp, UpdateFollowUp, type FollowUp } from "./follow-up-operations";

export function FollowUpMenu({
  followUp: { id, subject, published },
  onMoveUp,
  onMoveDown,
}: {
  followUp: FollowUp;
  onMoveUp?: () => void;
  onMoveDown?: () => void;
}): ReactElement {
  const [deleting, setDeleting] = useState(false);

  function togglePublished(): void {
    const request = mutate(UpdateFollowUp, { id, input: { published: !published } });
    void announce(request, published ? "Turned back into a draft" : "Published");
  }

  return (
    <>
      <Menu label={`Actions for ${subject}`}>
        <MenuItem icon={published ? EyeOff : Send} onSelect={togglePublished}>
          {published ? "Unpublish" : "Publish"}
        </MenuItem>
        <MenuItem icon={ArrowUp} disabled={!onMoveUp} onSelect={() => onMoveUp?.()}>
          Move up
        </MenuItem>
        <MenuItem icon={ArrowDown} disabled={!onMoveDown} onSelect={() => onMoveDown?.()}>
          Move down
        </MenuItem>
        <MenuItem icon={Trash2} danger onSelect={() => setDeleting(true)}>
          Delete…
        </MenuItem>
      </Menu>
      {deleting && (
        <ConfirmDialog
          title={`Delete “${subject}”?`}
          action="Delete follow-up"
          typeDelete
          confirm={() => mutate(DeleteFollowUp, { id })}
          onConfirmed={() => toast.success("Follow-up deleted")}
          onClose={() => setDeleting(false)}
        >
          People who are waiting for it move on to the next one. This cannot be undone.
        </ConfirmDialog>
      )}
    </>
  );
}
