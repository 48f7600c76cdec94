"use client";

import type { ReactElement, ReactNode } from "react";
import { PageHeader } from "@/ui/layout/page-header";
import { routes } from "@/ui/navigation/routes";
import { TabLinks } from "@/ui/navigation/tab-links";
import { useCurrentList } from "./current-list";

export function ListTabs({ children }: { children: ReactNode }): ReactElement {
  const { id, name, description } = useCurrentList();
  const tabs = [
    { href: routes.sequences(id), label: "Sequences" },
    { href: routes.subscribers(id), label: "Subscribers" },
    { href: routes.discussion(id), label: "Discussion" },
    { href: routes.listStats(id), label: "Stats" },
    { href: routes.signUpForm(id), label: "Sign-up form" },
    { href: routes.listSettings(id), label: "Settings" },
  ];
  return (
    <>
      <PageHeader
        title={name}
        description={description}
        back={{ href: routes.lists, label: "Lists" }}
      />
      <TabLinks label="This list" tabs={tabs} />
      {children}
    </>
  );
}
