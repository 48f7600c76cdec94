import { Suspense, type ReactElement } from "react";
import { ResetPasswordScreen } from "@/features/accounts/reset-password-screen";

export default function ResetPasswordPage(): ReactElement {
  return (
    <Suspense>
      <ResetPasswordScreen />
    </Suspense>
  );
}
