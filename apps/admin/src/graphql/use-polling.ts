import { useEffect } from "react";
import type { AnyVariables, UseQueryResponse } from "urql";

/** Keeps a query fresh while its tab is in view, and on coming back to it. */
export function usePolling<Data, Variables extends AnyVariables>(
  [, refresh]: UseQueryResponse<Data, Variables>,
  seconds: number,
): void {
  useEffect(() => {
    function poll(): void {
      if (!document.hidden) refresh();
    }
    const timer = setInterval(poll, seconds * 1000);
    document.addEventListener("visibilitychange", poll);
    return () => {
      clearInterval(timer);
      document.removeEventListener("visibilitychange", poll);
    };
  }, [refresh, seconds]);
}
