import type { ReactElement, ReactNode } from "react";

/** The top of a tab: what it is for, and its actions. */
export function Toolbar({
  description,
  children,
}: {
  description: ReactNode;
  children?: ReactNode;
}): ReactElement {
  return (
    <div className="mb-4 flex min-h-9 flex-wrap items-center gap-x-4 gap-y-2">
      <p className="min-w-0 flex-1 basis-44 text-muted">{description}</p>
      {children}
    </div>
  );
}
