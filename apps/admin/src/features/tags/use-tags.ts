import { graphql } from "@/graphql/graphql";
import { useEveryNode } from "@/graphql/use-every-node";
import type { Named } from "@/ui/forms/named-choices";

const TagNames = graphql(`
  query TagNames($after: String) {
    page: tags(first: 250, after: $after) {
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

export function useTags(): Named[] | undefined {
  return useEveryNode(TagNames);
}
