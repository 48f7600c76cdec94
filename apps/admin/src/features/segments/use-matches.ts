import { useQuery } from "urql";
import { useSelectionCount, type Counted } from "@/features/selection/use-selection-count";
import { describeFailure, userErrorsIn } from "@/graphql/client";
import { graphql, type ResultOf } from "@/graphql/graphql";
import type { UserError } from "@/ui/outcome";
import { useDebounced } from "@/ui/use-debounced";
import { isComplete, type Attribute } from "./attributes";
import { filterInput, type FilterValues } from "./filter";

const MatchesQuery = graphql(`
  query Matches($filter: FilterInput!) {
    subscribers(first: 6, selection: { filter: $filter }) {
      nodes {
        id
        email
        name
      }
    }
  }
`);

export interface Matches {
  found?: ResultOf<typeof MatchesQuery>["subscribers"] & Counted;
  /** Whether `found` is still the result of an earlier filter. */
  stale: boolean;
  /** Why there is no count. */
  blockedReason?: string;
  problems: readonly UserError[];
}

/** Who matches a filter, as it is being edited. `filter` must keep its identity between edits. */
export function useMatches(attributes: readonly Attribute[], filter: FilterValues): Matches {
  const debounced = useDebounced(filter, 300);
  const complete = debounced.conditions.every((condition) => isComplete(attributes, condition));
  const [{ data, error, fetching }] = useQuery({
    query: MatchesQuery,
    variables: { filter: filterInput(debounced) },
    pause: !complete,
  });
  const counted = useSelectionCount({ filter: filterInput(debounced) }, !complete);
  const stale = fetching || debounced !== filter;

  if (!complete)
    return { stale, problems: [], blockedReason: "Finish each condition to see who matches." };
  if (!error) return { stale, problems: [], found: data && { ...data.subscribers, ...counted } };
  const problems = userErrorsIn(error);
  if (problems.length === 0) return { stale, problems, blockedReason: describeFailure(error) };
  const blockedReason = "Correct what is marked to see who matches.";
  return { stale, blockedReason, problems: stale ? [] : problems };
}
