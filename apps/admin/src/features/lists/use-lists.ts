import { graphql } from "@/graphql/graphql";
import { useEveryNode } from "@/graphql/use-every-node";
import type { Named } from "@/ui/forms/named-choices";

export const ListNames = graphql(`
  query ListNames($after: String) {
    page: lists(first: 250, after: $after) {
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

export function useLists(): Named[] | undefined {
  return useEveryNode(ListNames);
}
