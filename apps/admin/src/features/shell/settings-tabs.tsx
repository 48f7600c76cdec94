"use client";

import { Lock } from "lucide-react";
import { usePathname } from "next/navigation";
import type { ReactElement, ReactNode } from "react";
import { useIsOwner } from "@/features/accounts/viewer";
import { EmptyState } from "@/ui/feedback/states";
import { PageHeader } from "@/ui/layout/page-header";
import { routes } from "@/ui/navigation/routes";
import { TabLinks } from "@/ui/navigation/tab-links";

const tabs = [
  { href: routes.sendingSettings, label: "Sending" },
  { href: routes.incomingSettings, label: "Incoming mail", forOwners: true },
  { href: routes.layouts, label: "Layouts" },
  { href: routes.team, label: "Team", forOwners: true },
  { href: routes.integrations, label: "Integrations", forOwners: true },
  { href: routes.apiKeys, label: "API keys", forOwners: true },
  { href: routes.account, label: "Your account" },
];

export function SettingsTabs({ children }: { children: ReactNode }): ReactElement {
  const isOwner = useIsOwner();
  const pathname = usePathname();
  const isClosed =
    !isOwner && tabs.some(({ href, forOwners }) => forOwners && pathname.startsWith(href));
  return (
    <>
      <PageHeader title="Settings" />
      <TabLinks label="Settings" tabs={tabs.filter(({ forOwners }) => isOwner || !forOwners)} />
      {isClosed ? (
        <EmptyState icon={Lock} title="This page is for owners">
          Ask an owner of this workspace if something here needs changing.
        </EmptyState>
      ) : (
        children
      )}
    </>
  );
}
