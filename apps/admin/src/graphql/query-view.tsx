import { useState, type ReactNode } from "react";
import type { AnyVariables, UseQueryResponse } from "urql";
import { Notice } from "@/ui/feedback/notice";
import { ErrorState, LoadingState } from "@/ui/feedback/states";
import { describeFailure, isSignedOut } from "./client";

/**
 * The loading and error states of a query. Once there is data, a failed refresh leaves it on
 * screen.
 */
export function QueryView<Data, Variables extends AnyVariables>({
  query: [{ data, error, fetching }, refresh],
  nested,
  children,
}: {
  query: UseQueryResponse<Data, Variables>;
  /** Inside another view that refreshes as often, and already says when it is out of date. */
  nested?: boolean;
  children: (data: Data) => ReactNode;
}): ReactNode {
  const shown = useLastData(data);
  if (!shown && (fetching || !error)) return <LoadingState />;
  if (!shown)
    return error && <ErrorState message={describeFailure(error)} onRetry={() => refresh()} />;
  return (
    <>
      {error && !nested && !isSignedOut(error) && (
        <Notice tone="warning" className="mb-4">
          This may be out of date. {describeFailure(error)}{" "}
          <button type="button" className="font-medium underline" onClick={() => refresh()}>
            Refresh
          </button>
        </Notice>
      )}
      {children(shown)}
    </>
  );
}

/** urql drops its data when a refresh fails, which would unmount a half-filled form. */
export function useLastData<Data>(data: Data | undefined): Data | undefined {
  const [last, setLast] = useState(data);
  if (data && data !== last) setLast(data);
  return data ?? last;
}
