import type { ReactElement, ReactNode } from "react";
import { Card } from "@/ui/layout/card";
import { Logo } from "@/ui/layout/logo";
import { useTitle } from "@/ui/navigation/use-title";
import { DemoNotice } from "./demo-notice";

export function AuthPage({
  title,
  description,
  children,
}: {
  title: string;
  description: string;
  children: ReactNode;
}): ReactElement {
  useTitle(title);
  return (
    <main className="mx-auto max-w-[26rem] px-4 pt-[14vh] pb-10">
      <div className="mb-6 flex flex-col items-center text-center">
        <Logo />
        <h1 className="mt-4 text-xl font-semibold tracking-tight">{title}</h1>
        <p className="mt-1 text-muted">{description}</p>
      </div>
      <DemoNotice />
      <Card className="p-6">{children}</Card>
    </main>
  );
}

export function SetupLinkHelp(): ReactElement {
  return (
    <p className="text-muted">
      Open the set-up link that Dripline printed in the terminal when it started. Only someone with
      that link can create the first account. If you have lost it, start Dripline again.
    </p>
  );
}
