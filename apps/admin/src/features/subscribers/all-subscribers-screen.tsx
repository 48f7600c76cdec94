"use client";

import { Users } from "lucide-react";
import type { ReactElement } from "react";
import { ButtonLink } from "@/ui/button";
import { routes } from "@/ui/routes";
import { EmptyState } from "@/ui/states";
import { useTitle } from "@/ui/use-title";
import { SubscriberBrowser } from "./subscriber-browser";

export function AllSubscribersScreen(): ReactElement {
  useTitle("Subscribers");
  return (
    <SubscriberBrowser
      empty={
        <EmptyState
          icon={Users}
          title="No subscribers yet"
          action={<ButtonLink href={routes.newImport()}>Import a file</ButtonLink>}
        >
          Everyone on any of your lists shows here. Bring in the people you already have, or share a
          list’s sign-up form.
        </EmptyState>
      }
    />
  );
}
