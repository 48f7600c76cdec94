import clsx from "clsx";
import { CircleAlert, Info, TriangleAlert } from "lucide-react";
import type { ReactElement, ReactNode } from "react";

const tones = {
  info: { Icon: Info, colours: "bg-sunken text-muted" },
  warning: { Icon: TriangleAlert, colours: "bg-warning-soft text-warning" },
  danger: { Icon: CircleAlert, colours: "bg-danger-soft text-danger" },
};

export function Notice({
  tone = "info",
  action,
  className,
  children,
}: {
  tone?: keyof typeof tones;
  /** Buttons, beside the text or below them on a phone. */
  action?: ReactNode;
  className?: string;
  children: ReactNode;
}): ReactElement {
  const { Icon, colours } = tones[tone];
  return (
    <div
      role={tone === "danger" ? "alert" : undefined}
      className={clsx("flex gap-2 rounded-lg px-3 py-2.5 text-[13px]/5", colours, className)}
    >
      <Icon className={clsx("mt-0.5 size-4 shrink-0", action && "sm:mt-0 sm:self-center")} />
      <div className="flex min-w-0 flex-1 gap-x-6 gap-y-2 max-sm:flex-col sm:items-center">
        <div className="min-w-0 flex-1 wrap-anywhere">{children}</div>
        {action && <div className="flex gap-2 text-ink empty:hidden">{action}</div>}
      </div>
    </div>
  );
}
