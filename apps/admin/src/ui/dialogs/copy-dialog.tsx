import type { ReactElement, ReactNode } from "react";
import { Button } from "../buttons/button";
import { CopyBlock } from "../data-display/copy-block";
import { Hint } from "../forms/field";
import { Dialog } from "./dialog";

/** For a secret that is shown only once, so nothing but Done closes it. */
export function CopyDialog({
  title,
  description,
  label,
  text,
  hint,
  onDone,
}: {
  title: string;
  description: string;
  label: string;
  text: string;
  hint?: ReactNode;
  onDone: () => void;
}): ReactElement {
  return (
    <Dialog title={title} description={description}>
      <CopyBlock label={label} text={text} />
      {hint && <Hint>{hint}</Hint>}
      <div className="mt-5 flex justify-end">
        <Button variant="primary" onClick={onDone}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}
