import { useCallback, useEffect, useState, type ReactNode } from "react";
import { ErrorState, LoadingState } from "@/ui/feedback/states";
import { readAccount, type OwnAccount } from "./auth-requests";

/** Loads the signed-in person's second factor, sessions and workspaces. */
export function WithOwnAccount({
  children,
}: {
  children: (account: OwnAccount, reload: () => void) => ReactNode;
}): ReactNode {
  const [account, setAccount] = useState<OwnAccount>();
  const [failure, setFailure] = useState<string>();
  const reload = useCallback(() => {
    void readAccount().then(({ answer, userErrors }) => {
      // A failed reload must not take new recovery codes off the screen.
      if (answer) setAccount(answer);
      setFailure(userErrors[0]?.message);
    });
  }, []);
  useEffect(reload, [reload]);

  return (
    <>
      {failure && <ErrorState message={failure} onRetry={reload} />}
      {account ? children(account, reload) : !failure && <LoadingState />}
    </>
  );
}
