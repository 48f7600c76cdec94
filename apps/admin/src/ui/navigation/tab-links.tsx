import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactElement } from "react";

/** Tabs that are pages, so that each has a URL. */
export function TabLinks({
  label,
  tabs,
}: {
  label: string;
  tabs: readonly { href: string; label: string }[];
}): ReactElement {
  const pathname = decodeURIComponent(usePathname());
  // The last match, since a first tab's address may be the start of all the others.
  const current = tabs.findLast(({ href }) => pathname.startsWith(href));
  return (
    <nav aria-label={label} className="-mt-2 mb-6 flex gap-4 overflow-x-auto border-b sm:gap-6">
      {tabs.map((tab) => (
        <Link
          key={tab.href}
          href={tab.href}
          ref={tab === current ? reveal : undefined}
          aria-current={tab === current ? "page" : undefined}
          className="border-b-2 border-transparent py-2.5 font-medium whitespace-nowrap text-muted -outline-offset-2 hover:text-ink aria-[current]:border-accent aria-[current]:text-ink"
        >
          {tab.label}
        </Link>
      ))}
    </nav>
  );
}

/** On a phone, the current tab may lie past the edge of the screen. */
function reveal(tab: HTMLElement | null): void {
  tab?.parentElement?.scrollTo({ left: tab.offsetLeft + tab.offsetWidth / 2 - innerWidth / 2 });
}
