"use client";

import type { ReactElement } from "react";
import { DemoNotice } from "@/features/accounts/demo-notice";
import { NotFoundState } from "@/ui/feedback/states";
import { routes } from "@/ui/navigation/routes";

export default function NotFound(): ReactElement {
  return (
    <main className="mx-auto max-w-lg px-4 pt-[14vh]">
      <DemoNotice />
      <NotFoundState thing="page" back={{ href: routes.home, label: "Go to Home" }} />
    </main>
  );
}
