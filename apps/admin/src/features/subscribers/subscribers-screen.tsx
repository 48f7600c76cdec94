"use client";

import { Users } from "lucide-react";
import type { ReactElement } from "react";
import { useCurrentList } from "@/features/lists/current-list";
import { ButtonLink } from "@/ui/button";
import { routes } from "@/ui/routes";
import { EmptyState } from "@/ui/states";
import { useTitle } from "@/ui/use-title";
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
