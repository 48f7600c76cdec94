import clsx from "clsx";
import type { ReactElement, ReactNode } from "react";

export function ProgressBar({
  label,
  share,
  children,
}: {
  label: string;
  /** From 0 to 1, or null while that is not known. */
  share: number | null;
  /** How far it is, in words. */
  children?: ReactNode;
}): ReactElement {
  const percent = share === null ? undefined : Math.min(100, Math.floor(share * 100));
  return (
    <div>
      <p className="mb-2 flex flex-wrap justify-between gap-x-4">
        <span className="font-medium">{label}</span>
        <span className="text-[13px]/5 text-muted tabular-nums">{children}</span>
      </p>
      <div
        role="progressbar"
        aria-label={label}
        aria-valuenow={percent}
        className="h-1.5 overflow-hidden rounded-full bg-line"
      >
        <div
          className={clsx(
            "h-full rounded-full bg-accent transition-[width]",
            share === null && "animate-pulse",
          )}
          style={{ width: `${percent ?? 100}%` }}
        />
      </div>
    </div>
  );
}
