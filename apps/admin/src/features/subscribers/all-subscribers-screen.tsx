"use client";

import { Users } from "lucide-react";
import type { ReactElement } from "react";
import { ButtonLink } from "@/ui/buttons/button";
import { EmptyState } from "@/ui/feedback/states";
import { routes } from "@/ui/navigation/routes";
import { useTitle } from "@/ui/navigation/use-title";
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
