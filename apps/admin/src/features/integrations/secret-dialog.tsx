import type { ReactElement } from "react";
import { Button } from "@/ui/button";
import { CopyBlock } from "@/ui/copy";
import { Dialog } from "@/ui/dialog";

export function SecretDialog({
  secret,
  onDone,
}: {
  secret: string;
  onDone: () => void;
}): ReactElement {
  return (
    <Dialog
      title="Copy the secret now"
      description="This is the only time it is shown. Your server checks each request with it, using any Standard Webhooks library."
    >
      <CopyBlock label="Signing secret" text={secret} />
      <div className="mt-5 flex justify-end">
        <Button variant="primary" onClick={onDone}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}
