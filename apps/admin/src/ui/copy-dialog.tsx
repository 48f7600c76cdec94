import type { ReactElement, ReactNode } from "react";
import { Button } from "./button";
import { CopyBlock } from "./copy";
import { Dialog } from "./dialog";
import { Hint } from "./field";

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
