import { Check, X } from "lucide-react";
import { useState, type ReactElement } from "react";
import { toast } from "sonner";
import { mutate } from "@/graphql/client";
import { Button } from "@/ui/buttons/button";
import { ConfirmDialog } from "@/ui/dialogs/confirm-dialog";
import { senderOf, subjectOf, type Post } from "./post";
import { ApprovePost, RejectPost } from "./post-operations";
import { useMembersInWords } from "./use-members-in-words";

export function ModerationButtons({
  post,
  onRejected,
}: {
  post: Post;
  onRejected?: () => void;
}): ReactElement {
  const [asking, setAsking] = useState<"approve" | "reject">();
  const members = useMembersInWords();
  const { id } = post;
  const named = `“${subjectOf(post)}” from ${senderOf(post)}`;
  const close = (): void => setAsking(undefined);
  return (
    <>
      <Button
        writes
        icon={Check}
        aria-label={`Approve ${named}`}
        onClick={() => setAsking("approve")}
      >
        Approve
      </Button>
      <Button writes icon={X} aria-label={`Reject ${named}`} onClick={() => setAsking("reject")}>
        Reject
      </Button>
      {asking === "approve" && (
        <ConfirmDialog
          title="Approve this post?"
          action="Approve and send"
          variant="primary"
          confirm={() => mutate(ApprovePost, { id })}
          onConfirmed={() => toast.success("Post approved")}
          onClose={close}
        >
          {named} goes to {members} at once.
        </ConfirmDialog>
      )}
      {asking === "reject" && (
        <ConfirmDialog
          title="Reject this post?"
          action="Reject post"
          confirm={() => mutate(RejectPost, { id })}
          onConfirmed={() => {
            toast.success("Post rejected");
            onRejected?.();
          }}
          onClose={close}
        >
          {named} is deleted for good. Its sender is not told.
        </ConfirmDialog>
      )}
    </>
  );
}
