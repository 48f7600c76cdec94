import { useQuery } from "urql";
import { useSelectionCount, type Counted } from "@/features/selection/use-selection-count";
import { describeFailure, userErrorsIn } from "@/graphql/client";
import { graphql, type ResultOf } from "@/graphql/graphql";
import type { UserError } from "@/ui/outcome";
import { useDebounced } from "@/ui/use-debounced";
import { filterInput, type FilterValues } from "./filter";
import { isComplete, type Topic } from "./topics";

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
  /** Whether `found` is still the answer to an earlier filter. */
  stale: boolean;
  /** Why there is no count. */
  obstacle?: string;
  problems: readonly UserError[];
}

/** Who matches a filter, as it is being edited. `filter` must keep its identity between edits. */
export function useMatches(topics: readonly Topic[], filter: FilterValues): Matches {
  const settled = useDebounced(filter, 300);
  const complete = settled.conditions.every((condition) => isComplete(topics, condition));
  const [{ data, error, fetching }] = useQuery({
    query: MatchesQuery,
    variables: { filter: filterInput(settled) },
    pause: !complete,
  });
  const counted = useSelectionCount({ filter: filterInput(settled) }, !complete);
  const stale = fetching || settled !== filter;

  if (!complete)
    return { stale, problems: [], obstacle: "Finish each condition to see who matches." };
  if (!error) return { stale, problems: [], found: data && { ...data.subscribers, ...counted } };
  const problems = userErrorsIn(error);
  if (problems.length === 0) return { stale, problems, obstacle: describeFailure(error) };
  const obstacle = "Correct what is marked to see who matches.";
  return { stale, obstacle, problems: stale ? [] : problems };
}
