import { ChevronLeft } from "lucide-react";
import type { ReactElement } from "react";
import { ButtonLink } from "@/ui/buttons/button";
import { routes } from "@/ui/navigation/routes";

export const back = { href: routes.integrations, label: "All integrations" };

export function BackLink(): ReactElement {
  return (
    <ButtonLink href={back.href} variant="quiet" icon={ChevronLeft} className="-mt-2 mb-2 -ml-3">
      {back.label}
    </ButtonLink>
  );
}
