import { useState, type ComponentProps, type ReactElement } from "react";
import { toastOutcome, type Outcome } from "../outcome";
import { Button } from "./button";

/** Runs an action on click, and shows its outcome in a toast. */
export function ActionButton({
  act,
  success,
  ...rest
}: {
  act: () => Promise<Outcome>;
  success: string;
} & ComponentProps<typeof Button>): ReactElement {
  const [busy, setBusy] = useState(false);
  async function run(): Promise<void> {
    setBusy(true);
    await toastOutcome(act(), success);
    setBusy(false);
  }
  return <Button writes busy={busy} onClick={() => void run()} {...rest} />;
}
