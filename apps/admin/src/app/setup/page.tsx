import { Suspense, type ReactElement } from "react";
import { SetupScreen } from "@/features/accounts/setup-screen";

export default function SetupPage(): ReactElement {
  return (
    <Suspense>
      <SetupScreen />
    </Suspense>
  );
}
