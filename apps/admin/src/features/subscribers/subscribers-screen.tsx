"use client";

import { Users } from "lucide-react";
import type { ReactElement } from "react";
import { useCurrentList } from "@/features/lists/current-list";
import { ButtonLink } from "@/ui/buttons/button";
import { EmptyState } from "@/ui/feedback/states";
import { routes } from "@/ui/navigation/routes";
import { useTitle } from "@/ui/navigation/use-title";
import { SubscriberBrowser } from "./subscriber-browser";

export function SubscribersScreen(): ReactElement {
  const list = useCurrentList();
  useTitle("Subscribers", list.name);
  return (
    <SubscriberBrowser
      listId={list.id}
      empty={
        <EmptyState
          icon={Users}
          title="No subscribers yet"
          action={<ButtonLink href={routes.signUpForm(list.id)}>Get the sign-up form</ButtonLink>}
        >
          Share your sign-up form, or import the people who have already agreed to hear from you.
        </EmptyState>
      }
    />
  );
}
