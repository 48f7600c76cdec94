import { Reply, Trash2 } from "lucide-react";
import { useState, type ReactElement } from "react";
import { toast } from "sonner";
import { mutate } from "@/graphql/client";
import { Button } from "@/ui/buttons/button";
import { ConfirmDialog } from "@/ui/dialogs/confirm-dialog";
import type { Post } from "./post";
import { RemovePost } from "./post-operations";
import { WriteDialog } from "./write-dialog";

export function PostActions({ post, isOpen }: { post: Post; isOpen: boolean }): ReactElement {
  const [doing, setDoing] = useState<"reply" | "remove">();
  const close = (): void => setDoing(undefined);
  return (
    <>
      <Button writes icon={Trash2} onClick={() => setDoing("remove")}>
        Remove
      </Button>
      {isOpen && (
        <Button writes variant="primary" icon={Reply} onClick={() => setDoing("reply")}>
          Reply
        </Button>
      )}
      {doing === "reply" && <WriteDialog parent={post} onClose={close} />}
      {doing === "remove" && (
        <ConfirmDialog
          title="Remove this post?"
          action="Delete its content"
          typeDelete
          confirm={() => mutate(RemovePost, { id: post.id })}
          onConfirmed={() => toast.success("Post removed")}
          onClose={close}
        >
          Its author, text and attachments are deleted for good, and its replies stay where they
          are. Copies that members already have cannot be recalled.
        </ConfirmDialog>
      )}
    </>
  );
}
