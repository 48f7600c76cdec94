import { Suspense, type ReactElement } from "react";
import { InvitationScreen } from "@/features/accounts/invitation-screen";

export default function InvitationPage(): ReactElement {
  return (
    <Suspense>
      <InvitationScreen />
    </Suspense>
  );
}
