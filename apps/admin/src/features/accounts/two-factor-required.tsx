import type { ReactElement } from "react";
import { openWorkspace } from "@/graphql/tab-workspace";
import { routes } from "@/ui/navigation/routes";
import { AuthPage } from "./auth-page";
import { WithOwnAccount } from "./own-account";
import { SignOutButton } from "./sign-out-button";
import { TwoFactorSetup, TwoFactorSetupDialog } from "./two-factor-setup";

const reloadPage = (): void => window.location.reload();

/** In place of a workspace that requires a second factor, for someone who has none. */
export function TwoFactorRequiredPage(): ReactElement {
  return (
    <AuthPage
      title="Set up two-factor sign-in"
      description="This workspace requires it. You will need an authenticator app on your phone."
    >
      <TwoFactorSetup onDone={reloadPage} />
      <div className="mt-5 flex items-center justify-between gap-3 border-t pt-3 text-[13px]">
        <div className="min-w-0 space-y-1 wrap-anywhere">
          <WithOwnAccount>
            {({ workspaces }) => {
              const open = workspaces.filter((workspace) => !workspace.requiresTwoFactor);
              if (open.length === 0) return <p className="text-muted">Or sign out for now.</p>;
              return open.map(({ id, name }) => (
                <button
                  key={id}
                  type="button"
                  className="link block text-left"
                  onClick={() => openWorkspace(id, routes.home)}
                >
                  Go to {name} instead
                </button>
              ));
            }}
          </WithOwnAccount>
        </div>
        <SignOutButton />
      </div>
    </AuthPage>
  );
}

/** For someone who is refused in the middle of their work. */
export function TwoFactorRequiredDialog({ onDone }: { onDone: () => void }): ReactElement {
  return (
    <TwoFactorSetupDialog
      description="This workspace requires it. Your work is still here."
      onDone={onDone}
      onClose={reloadPage}
    />
  );
}
