import {
  FileText,
  House,
  Inbox,
  List,
  Megaphone,
  Send,
  Settings,
  Users,
  type LucideIcon,
} from "lucide-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactElement } from "react";
import { routes } from "@/ui/navigation/routes";
import { useReadOnly } from "@/ui/read-only";

const sections: { href: string; label: string; icon: LucideIcon }[] = [
  { href: routes.home, label: "Home", icon: House },
  { href: routes.lists, label: "Lists", icon: List },
  { href: routes.broadcasts, label: "Broadcasts", icon: Megaphone },
  { href: routes.allSubscribers, label: "Subscribers", icon: Users },
  { href: routes.templates, label: "Templates", icon: FileText },
  { href: routes.delivery, label: "Delivery", icon: Send },
  { href: routes.mailbox, label: "Mailbox", icon: Inbox },
  { href: routes.settings, label: "Settings", icon: Settings },
];

export function Navigation({ onNavigate }: { onNavigate?: () => void }): ReactElement {
  const current = `/${usePathname().split("/")[1]}`;
  const readOnly = useReadOnly();
  const shown = sections.filter(({ href }) => !readOnly || href !== routes.mailbox);
  return (
    <nav aria-label="Main" className="space-y-0.5">
      {shown.map(({ href, label, icon: Icon }) => (
        <Link
          key={href}
          href={href}
          onClick={onNavigate}
          aria-current={href === current ? "page" : undefined}
          className="flex h-10 items-center gap-2.5 rounded-md px-2.5 font-medium text-muted hover:bg-sunken hover:text-ink aria-[current]:bg-sunken aria-[current]:text-ink md:h-8"
        >
          <Icon className="size-4" />
          {label}
        </Link>
      ))}
    </nav>
  );
}
