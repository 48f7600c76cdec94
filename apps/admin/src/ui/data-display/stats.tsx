import clsx from "clsx";
import type { ReactElement, ReactNode } from "react";

/** A row of headline numbers. `className` says how many columns it has. */
export function Stats({
  className,
  children,
}: {
  className: string;
  children: ReactNode;
}): ReactElement {
  return <dl className={clsx("grid gap-x-3 gap-y-4", className)}>{children}</dl>;
}

export function Stat({
  label,
  value,
  hint,
  alarming,
}: {
  label: string;
  value: ReactNode;
  hint?: ReactNode;
  alarming?: boolean;
}): ReactElement {
  return (
    <div className={clsx("min-w-0", alarming && "*:text-danger")}>
      <dt className="text-[13px] font-medium text-muted">{label}</dt>
      <dd className="text-xl/8 font-semibold tabular-nums">{value}</dd>
      {hint && <dd className="text-xs text-muted">{hint}</dd>}
    </div>
  );
}
