"use client";

import type { ReactElement, ReactNode } from "react";
import { PageHeader } from "@/ui/page";
import { routes } from "@/ui/routes";
import { TabLinks } from "@/ui/tab-links";

const tabs = [
  { href: routes.sendingSettings, label: "Sending" },
  { href: routes.layouts, label: "Layouts" },
  { href: routes.apiKeys, label: "API keys" },
];

export function SettingsTabs({ children }: { children: ReactNode }): ReactElement {
  return (
    <>
      <PageHeader title="Settings" />
      <TabLinks label="Settings" tabs={tabs} />
      {children}
    </>
  );
}
