"use client";

import type { ReactElement, ReactNode } from "react";
import { PageHeader } from "@/ui/layout/page-header";
import { routes } from "@/ui/navigation/routes";
import { TabLinks } from "@/ui/navigation/tab-links";

const tabs = [
  { href: routes.allSubscribers, label: "Everyone" },
  { href: routes.segments, label: "Segments" },
  { href: routes.tags, label: "Tags" },
  { href: routes.fields, label: "Fields" },
  { href: routes.imports, label: "Imports" },
  { href: routes.duplicates, label: "Duplicates" },
  { href: routes.deletedSubscribers, label: "Recently deleted" },
  { href: routes.bulkHistory, label: "History" },
];

export function AudienceTabs({ children }: { children: ReactNode }): ReactElement {
  return (
    <>
      <PageHeader title="Subscribers" />
      <TabLinks label="Subscribers" tabs={tabs} />
      {children}
    </>
  );
}
