import type { ReactElement } from "react";
import { CopyDialog } from "@/ui/dialogs/copy-dialog";

export function SecretDialog({
  secret,
  onDone,
}: {
  secret: string;
  onDone: () => void;
}): ReactElement {
  return (
    <CopyDialog
      title="Copy the secret now"
      description="This is the only time it is shown. Your server checks each request with it, using any Standard Webhooks library."
      label="Signing secret"
      text={secret}
      onDone={onDone}
    />
  );
}
