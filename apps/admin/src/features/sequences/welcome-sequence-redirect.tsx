"use client";

import { redirect } from "next/navigation";
import { useCurrentList } from "@/features/lists/current-list";
import { routes } from "@/ui/navigation/routes";

export function WelcomeSequenceRedirect(): never {
  const list = useCurrentList();
  redirect(routes.sequence(list.id, list.welcomeSequence.id));
}
