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
  className,
  children,
}: {
  tone?: keyof typeof tones;
  className?: string;
  children: ReactNode;
}): ReactElement {
  const { Icon, colours } = tones[tone];
  return (
    <div
      role={tone === "danger" ? "alert" : undefined}
      className={clsx("flex gap-2 rounded-lg px-3 py-2.5 text-[13px]/5", colours, className)}
    >
      <Icon className="mt-0.5 size-4 shrink-0" />
      <div className="min-w-0 wrap-anywhere">{children}</div>
    </div>
  );
}
