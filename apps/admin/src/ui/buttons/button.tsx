import clsx from "clsx";
import { LoaderCircle, type LucideIcon } from "lucide-react";
import Link from "next/link";
import type { ComponentProps, ReactElement } from "react";
import { useReadOnly } from "../read-only";

const variants = {
  primary:
    "bg-accent text-on-accent shadow-xs hover:bg-[color-mix(in_oklab,var(--color-accent),var(--color-ink)_12%)]",
  secondary: "border border-line-strong bg-surface shadow-xs hover:bg-sunken",
  quiet: "text-muted hover:bg-sunken hover:text-ink",
  danger: "bg-danger text-surface shadow-xs hover:bg-danger/90",
};

const base =
  "inline-flex shrink-0 items-center justify-center gap-1.5 rounded-md font-medium whitespace-nowrap disabled:pointer-events-none disabled:opacity-50";

interface Appearance {
  variant?: keyof typeof variants;
  icon?: LucideIcon;
}

interface Access {
  /** It leads to a change, so it is hidden from read-only users. */
  writes?: boolean;
}

/** A busy button ignores presses but is not disabled, which would lose the focus. */
export function Button({
  variant = "secondary",
  icon: Icon,
  busy = false,
  writes,
  className,
  children,
  onClick,
  ...rest
}: Appearance & { busy?: boolean } & Access & ComponentProps<"button">): ReactElement | null {
  if (useReadOnly() && writes) return null;
  return (
    <button
      type="button"
      aria-disabled={busy || undefined}
      onClick={busy ? (event) => event.preventDefault() : onClick}
      className={clsx(base, "h-9 px-3 sm:h-8", variants[variant], className)}
      {...rest}
    >
      {busy ? (
        <LoaderCircle className="size-4 animate-spin" />
      ) : (
        Icon && <Icon className="size-4" />
      )}
      {children}
    </button>
  );
}

export function ButtonLink({
  variant = "secondary",
  icon: Icon,
  writes,
  className,
  children,
  ...rest
}: Appearance & Access & ComponentProps<typeof Link>): ReactElement | null {
  // Every page that creates something has a URL that ends in /new.
  const creates = typeof rest.href === "string" && /\/new(\?|$)/.test(rest.href);
  if (useReadOnly() && (writes || creates)) return null;
  return (
    <Link className={clsx(base, "h-9 px-3 sm:h-8", variants[variant], className)} {...rest}>
      {Icon && <Icon className="size-4" />}
      {children}
    </Link>
  );
}

export function IconButton({
  icon: Icon,
  label,
  writes,
  className,
  ...rest
}: { icon: LucideIcon; label: string } & Access & ComponentProps<"button">): ReactElement | null {
  if (useReadOnly() && writes) return null;
  return (
    <button
      type="button"
      aria-label={label}
      title={label}
      className={clsx(base, "size-8", variants.quiet, className)}
      {...rest}
    >
      <Icon className="size-4" />
    </button>
  );
}
