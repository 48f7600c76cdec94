import { ChevronLeft } from "lucide-react";
import Link from "next/link";
import type { ReactElement, ReactNode } from "react";

export function PageHeader({
  title,
  description,
  back,
  badge,
  children,
}: {
  title: string;
  description?: ReactNode;
  back?: { href: string; label: string };
  badge?: ReactNode;
  /** The page's actions. */
  children?: ReactNode;
}): ReactElement {
  return (
    <header className="mb-6">
      {back && (
        <Link
          href={back.href}
          className="mb-1.5 -ml-1 inline-flex max-w-full items-center gap-0.5 rounded-sm py-0.5 text-[13px] text-muted hover:text-ink"
        >
          <ChevronLeft className="size-4 shrink-0" />
          <span className="truncate">{back.label}</span>
        </Link>
      )}
      <div className="flex flex-wrap items-start justify-between gap-x-6 gap-y-3">
        <div className="min-w-0 flex-1 basis-48">
          <div className="flex flex-wrap items-center gap-x-2.5">
            <h1 className="text-xl/8 font-semibold tracking-tight wrap-anywhere">{title}</h1>
            {badge}
          </div>
          {description && <p className="mt-0.5 wrap-anywhere text-muted">{description}</p>}
        </div>
        {children && <div className="flex items-center gap-2">{children}</div>}
      </div>
    </header>
  );
}
