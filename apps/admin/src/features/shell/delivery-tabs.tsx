"use client";

import type { ReactElement, ReactNode } from "react";
import { PageHeader } from "@/ui/layout/page-header";
import { routes } from "@/ui/navigation/routes";
import { TabLinks } from "@/ui/navigation/tab-links";

const tabs = [
  { href: routes.delivery, label: "Overview" },
  { href: routes.messages, label: "Messages" },
  { href: routes.incoming, label: "Incoming" },
  { href: routes.suppressions, label: "Suppressions" },
];

export function DeliveryTabs({ children }: { children: ReactNode }): ReactElement {
  return (
    <>
      <PageHeader title="Delivery" />
      <TabLinks label="Delivery" tabs={tabs} />
      {children}
    </>
  );
}
