import { useEffect, useState, type ReactNode } from "react";
import { useQuery, type CombinedError } from "urql";
import {
  describeFailure,
  isSignedOut,
  needsTwoFactor,
  onLockedOut,
  resumeAfterSignIn,
} from "@/graphql/client";
import { useLastData } from "@/graphql/query-view";
import { pinWorkspace } from "@/graphql/tab-workspace";
import { ErrorState } from "@/ui/feedback/states";
import { LockedOutDialog, AccessDenied } from "./locked-out";
import { TwoFactorRequiredDialog, TwoFactorRequiredPage } from "./two-factor-required";
import { ViewerContext, ViewerQuery, type Viewer } from "./viewer";

/** Shows its children to someone signed in. If the session expires, their unsaved work is kept. */
export function SessionGate({ children }: { children: (viewer: Viewer) => ReactNode }): ReactNode {
  const [{ data, error }, refresh] = useQuery({ query: ViewerQuery });
  const viewer = useLastData(data);
  const [refusal, setRefusal] = useState<CombinedError>();

  useEffect(() => onLockedOut(setRefusal), []);

  function resume(): void {
    setRefusal(undefined);
    resumeAfterSignIn();
  }

  if (!viewer) {
    if (!error) return null;
    if (isSignedOut(error)) return <AccessDenied />;
    if (needsTwoFactor(error)) return <TwoFactorRequiredPage />;
    return (
      <main className="mx-auto max-w-lg px-4 pt-[14vh]">
        <ErrorState message={describeFailure(error)} onRetry={() => refresh()} />
      </main>
    );
  }
  // Before the children render, since that is when they make their first requests.
  pinWorkspace(viewer.workspace.id);
  return (
    <ViewerContext value={viewer}>
      {children(viewer)}
      {refusal &&
        (needsTwoFactor(refusal) ? (
          <TwoFactorRequiredDialog onDone={resume} />
        ) : (
          <LockedOutDialog email={viewer.user?.email} onSignedIn={resume} />
        ))}
    </ViewerContext>
  );
}
