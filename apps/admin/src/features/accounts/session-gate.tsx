import { useRouter } from "next/navigation";
import { useEffect, useState, type ReactNode } from "react";
import { useQuery } from "urql";
import { describeFailure, isSignedOut, onSignedOut, retryFailedQueries } from "@/graphql/client";
import { useLastData } from "@/graphql/query-view";
import { Dialog } from "@/ui/dialog";
import { routes } from "@/ui/routes";
import { ErrorState } from "@/ui/states";
import { SignInForm } from "./sign-in-form";
import { ViewerContext, ViewerQuery, type Viewer } from "./viewer";

/** Shows its children to someone signed in. A session that ends midway costs them no work. */
export function SessionGate({ children }: { children: (viewer: Viewer) => ReactNode }): ReactNode {
  const router = useRouter();
  const [{ data, error }, refresh] = useQuery({ query: ViewerQuery });
  const viewer = useLastData(data);
  const [expired, setExpired] = useState(false);
  const stranger = !viewer && error !== undefined && isSignedOut(error);

  useEffect(() => onSignedOut(() => setExpired(true)), []);

  useEffect(() => {
    if (!stranger) return;
    const next = window.location.pathname + window.location.search;
    router.replace(
      next === routes.home ? routes.signIn : `${routes.signIn}?next=${encodeURIComponent(next)}`,
    );
  }, [stranger, router]);

  if (!viewer) {
    if (!error || stranger) return null;
    return (
      <main className="mx-auto max-w-lg px-4 pt-[14vh]">
        <ErrorState message={describeFailure(error)} onRetry={() => refresh()} />
      </main>
    );
  }
  return (
    <ViewerContext value={viewer}>
      {children(viewer)}
      {expired && (
        <Dialog title="Sign in again" description="You were signed out. Your work is still here.">
          <SignInForm
            email={viewer.user?.email}
            onSignedIn={() => {
              setExpired(false);
              retryFailedQueries();
            }}
          />
        </Dialog>
      )}
    </ViewerContext>
  );
}
