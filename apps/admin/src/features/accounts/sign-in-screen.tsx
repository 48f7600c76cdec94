"use client";

import Link from "next/link";
import type { ReactElement } from "react";
import { routes } from "@/ui/navigation/routes";
import { AuthPage, SetupLinkHelp } from "./auth-page";
import { returnUrl } from "./return-url";
import { SignInForm } from "./sign-in-form";
import { useInstallStatus } from "./use-install-status";

export function SignInScreen(): ReactElement {
  if (useInstallStatus().needsSetup) {
    return (
      <AuthPage title="Dripline is almost ready" description="It has no owner yet.">
        <SetupLinkHelp />
      </AuthPage>
    );
  }
  return (
    <AuthPage title="Sign in" description="Welcome back to Dripline.">
      <SignInForm onSignedIn={() => window.location.replace(returnUrl(window.location.href))} />
      <p className="mt-4 text-center text-[13px]">
        <Link href={routes.forgotPassword} className="link">
          Forgot your password?
        </Link>
      </p>
    </AuthPage>
  );
}
