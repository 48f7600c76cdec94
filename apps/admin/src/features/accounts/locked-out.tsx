import { useRouter } from "next/navigation";
import { useEffect, useState, type ReactElement } from "react";
import { openWorkspace, tabWorkspace } from "@/graphql/tab-workspace";
import { Button } from "@/ui/buttons/button";
import { Dialog } from "@/ui/dialogs/dialog";
import { routes } from "@/ui/navigation/routes";
import { AuthPage } from "./auth-page";
import { fetchSession, type Session } from "./auth-requests";
import { SignInForm } from "./sign-in-form";
import { SignOutButton } from "./sign-out-button";

/**
 * The API gives the same error for no session and for a workspace that is not yours. This tells
 * them apart.
 */
function useSession(): Session | undefined {
  const [session, setSession] = useState<Session>();
  useEffect(() => {
    fetchSession().then(setSession, () => setSession({ signedIn: false, workspaceCount: 0 }));
  }, []);
  return session;
}

/** For someone whose very first request was refused. */
export function AccessDenied(): ReactElement | null {
  const router = useRouter();
  const session = useSession();
  const hasNoWorkspace = session?.signedIn && session.workspaceCount === 0;

  useEffect(() => {
    if (!session || hasNoWorkspace) return;
    const next = window.location.pathname + window.location.search;
    if (session.signedIn && tabWorkspace()) return openWorkspace("", next);
    router.replace(
      next === routes.home ? routes.signIn : `${routes.signIn}?next=${encodeURIComponent(next)}`,
    );
  }, [session, hasNoWorkspace, router]);

  if (!hasNoWorkspace) return null;
  return (
    <AuthPage title="You are not in a workspace" description="Your account is still here.">
      <div className="flex items-center gap-4">
        <p className="flex-1 text-muted">
          Ask an owner to invite you, then open the link that you get.
        </p>
        <SignOutButton />
      </div>
    </AuthPage>
  );
}

/** For someone who was refused in the middle of their work. */
export function LockedOutDialog(signIn: {
  email?: string;
  onSignedIn: () => void;
}): ReactElement | null {
  const session = useSession();
  if (!session) return null;
  return session.signedIn ? (
    <Dialog
      title="This workspace is no longer open to you"
      description="You were removed from it, or someone else signed in on this browser."
    >
      <div className="flex justify-end">
        <Button variant="primary" onClick={() => window.location.assign(routes.home)}>
          Continue
        </Button>
      </div>
    </Dialog>
  ) : (
    <Dialog title="Sign in again" description="You were signed out. Your work is still here.">
      <SignInForm {...signIn} />
    </Dialog>
  );
}
