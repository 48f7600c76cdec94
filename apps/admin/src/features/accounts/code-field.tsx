import { useState, type ReactElement } from "react";
import type { FieldValues } from "react-hook-form";
import { TextField, type BoundField } from "@/ui/forms/form-fields";
import type { Outcome } from "@/ui/outcome";

export function CodeField<Values extends FieldValues>(
  props: Pick<BoundField<Values>, "control" | "name"> & { autoFocus?: boolean },
): ReactElement {
  return (
    <TextField
      label="Two-factor code"
      hint="Enter the six digits from your authenticator app, or one of your recovery codes."
      autoComplete="one-time-code"
      {...props}
    />
  );
}

/** For a form that learns only from the answer that it needs a code. That first refusal is no error. */
export function useCodeStep(): {
  needsCode: boolean;
  orAskForCode: <Result extends Outcome>(request: Promise<Result>) => Promise<Result | null>;
} {
  const [needsCode, setNeedsCode] = useState(false);
  return {
    needsCode,
    async orAskForCode(request) {
      const outcome = await request;
      if (needsCode || outcome.userErrors[0]?.field !== "code") return outcome;
      setNeedsCode(true);
      return null;
    },
  };
}
