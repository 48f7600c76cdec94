import { useQuery } from "urql";
import { useCurrentList } from "@/features/lists/current-list";
import { graphql } from "@/graphql/graphql";
import { countOf } from "@/ui/format";

const MemberCountQuery = graphql(`
  query MemberCount($id: ID!) {
    list(id: $id) {
      id
      subscriberCounts {
        active
      }
    }
  }
`);

/** Whom a post would reach, in words. */
export function useMembersInWords(): string {
  const [{ data }] = useQuery({ query: MemberCountQuery, variables: { id: useCurrentList().id } });
  const count = data?.list?.subscriberCounts.active;
  return `the list’s ${count === undefined ? "members" : countOf(count, "member")}`;
}
