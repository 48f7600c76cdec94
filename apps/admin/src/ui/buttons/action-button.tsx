import { useState, type ComponentProps, type ReactElement } from "react";
import { announce, type Outcome } from "../outcome";
import { Button } from "./button";

/** Does something at one press, and says how it went. */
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
    await announce(act(), success);
    setBusy(false);
  }
  return <Button writes busy={busy} onClick={() => void run()} {...rest} />;
}
