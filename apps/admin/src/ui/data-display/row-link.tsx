import Link from "next/link";
import type { ReactElement, ReactNode } from "react";

/** The name of a row or a card. A press anywhere on the row follows it. */
export function RowLink({ href, children }: { href: string; children: ReactNode }): ReactElement {
  return (
    <Link
      href={href}
      className="line-clamp-2 rounded-sm font-medium wrap-anywhere after:absolute after:inset-0"
    >
      {children}
    </Link>
  );
}
