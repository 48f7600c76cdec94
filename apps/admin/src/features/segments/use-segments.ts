import { graphql } from "@/graphql/graphql";
import { useEveryNode } from "@/graphql/use-every-node";
import type { Named } from "@/ui/forms/named-choices";

const SegmentNames = graphql(`
  query SegmentNames($after: String) {
    page: segments(first: 250, after: $after) {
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

export function useSegments(): Named[] | undefined {
  return useEveryNode(SegmentNames);
}
