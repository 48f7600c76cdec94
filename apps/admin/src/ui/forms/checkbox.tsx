import type { ComponentProps, ReactElement } from "react";

export function Checkbox({
  mixed = false,
  ...rest
}: { mixed?: boolean } & ComponentProps<"input">): ReactElement {
  return (
    <input
      type="checkbox"
      ref={(input) => {
        if (input) input.indeterminate = mixed;
      }}
      className="block size-4 shrink-0 cursor-pointer accent-accent"
      {...rest}
    />
  );
}
