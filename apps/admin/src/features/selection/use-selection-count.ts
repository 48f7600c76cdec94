import { useQuery, type UseQueryResponse } from "urql";
import { SelectionCount, type Selection } from "./selection";

export interface Counted {
  /** Undefined until this very selection has been counted. */
  count?: number;
  /** What to show in its place. */
  placeholder: string;
  query: UseQueryResponse;
}

/** An exact count may look at every subscriber, so it loads separately from the rows. */
export function useSelectionCount(selection: Selection, pause = false): Counted {
  const query = useQuery({ query: SelectionCount, variables: { selection }, pause });
  const [{ data, error, fetching, operation }] = query;
  // urql keeps the previous result while it fetches the next.
  const isCurrent = JSON.stringify(operation?.variables.selection) === JSON.stringify(selection);
  return {
    count: isCurrent ? data?.subscribers.totalCount : undefined,
    placeholder: error && !fetching ? "The count is not known" : "Counting…",
    query,
  };
}
