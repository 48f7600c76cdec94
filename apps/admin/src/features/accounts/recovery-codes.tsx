import type { ReactElement } from "react";
import { Button } from "@/ui/buttons/button";
import { CopyBlock } from "@/ui/data-display/copy-block";

export function RecoveryCodes({
  codes,
  onSaved,
}: {
  codes: string[];
  onSaved: () => void;
}): ReactElement {
  return (
    <div className="space-y-4">
      <p>
        If you lose your phone, each of these codes signs you in once. Keep them somewhere else,
        such as on paper. They will not be shown again.
      </p>
      <CopyBlock label="Recovery codes" text={codes.join("\n")} />
      <Button variant="primary" className="h-9! w-full" onClick={onSaved}>
        I have saved them
      </Button>
    </div>
  );
}
