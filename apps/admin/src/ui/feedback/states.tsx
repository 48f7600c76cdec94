import { CircleAlert, SearchX, type LucideIcon } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { Button, ButtonLink } from "../buttons/button";
import { useTitle } from "../navigation/use-title";

export function EmptyState({
  icon: Icon,
  title,
  action,
  children,
}: {
  icon: LucideIcon;
  title: string;
  action?: ReactNode;
  /** What to do next. */
  children: ReactNode;
}): ReactElement {
  return (
    <div className="flex flex-col items-center rounded-xl border border-dashed border-line-strong px-6 py-14 text-center">
      <span className="grid size-10 place-items-center rounded-full bg-sunken text-muted">
        <Icon className="size-5" />
      </span>
      <h2 className="mt-4 font-semibold wrap-anywhere">{title}</h2>
      <p className="mt-1 max-w-sm text-muted">{children}</p>
      {action && <div className="mt-5 flex flex-wrap justify-center gap-2">{action}</div>}
    </div>
  );
}

export function LoadingState(): ReactElement {
  return (
    <div role="status" aria-label="Loading" className="animate-appear-late space-y-3">
      {[1, 2, 3].map((row) => (
        <div key={row} className="h-14 animate-pulse rounded-xl bg-sunken" />
      ))}
    </div>
  );
}

export function ErrorState({
  message,
  onRetry,
}: {
  message: string;
  onRetry: () => void;
}): ReactElement {
  return (
    <div role="alert">
      <EmptyState
        icon={CircleAlert}
        title="This could not be loaded"
        action={<Button onClick={onRetry}>Try again</Button>}
      >
        {message}
      </EmptyState>
    </div>
  );
}

export function NotFoundState({
  thing,
  back,
}: {
  thing: string;
  back: { href: string; label: string };
}): ReactElement {
  useTitle("Not found");
  return (
    <EmptyState
      icon={SearchX}
      title={`This ${thing} does not exist`}
      action={<ButtonLink href={back.href}>{back.label}</ButtonLink>}
    >
      It may have been deleted, or the link may be wrong.
    </EmptyState>
  );
}
