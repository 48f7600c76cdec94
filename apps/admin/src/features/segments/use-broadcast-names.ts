import { graphql } from "@/graphql/graphql";
import { useEveryNode } from "@/graphql/use-every-node";
import type { Named } from "@/ui/forms/named-choices";

const BroadcastNames = graphql(`
  query BroadcastNames($after: String) {
    page: broadcasts(first: 250, after: $after) {
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        name
      }
    }
  }
`);

export function useBroadcastNames(): Named[] | undefined {
  return useEveryNode(BroadcastNames);
}
