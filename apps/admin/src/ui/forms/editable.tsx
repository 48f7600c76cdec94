import clsx from "clsx";
import type { ReactElement, ReactNode } from "react";
import { useReadOnly } from "../read-only";

/** Disables every control in it for read-only users. */
export function Editable({
  className,
  children,
}: {
  className?: string;
  children: ReactNode;
}): ReactElement {
  const classes = clsx("min-w-0", className);
  return useReadOnly() ? (
    <fieldset disabled className={classes}>
      {children}
    </fieldset>
  ) : (
    <div className={classes}>{children}</div>
  );
}
