import { useTags } from "@/features/tags/use-tags";
import { graphql } from "@/graphql/graphql";
import { useEveryNode } from "@/graphql/use-every-node";
import type { Named } from "@/ui/forms/named-choices";
import type { Target } from "./comparisons";
import { useBroadcastNames } from "./use-broadcast-names";

const ListsWithEmails = graphql(`
  query ListsWithEmails($after: String) {
    page: lists(first: 100, after: $after) {
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        name
        sequences {
          id
          name
          followUps {
            id
            subject
          }
        }
      }
    }
  }
`);

export type Targets = Record<Target, Named[] | undefined>;

/** Everything that a condition can name. */
export function useTargets(): Targets {
  const lists = useEveryNode(ListsWithEmails);
  const sequences = lists?.flatMap((list) =>
    list.sequences.map((each) => ({ ...each, list: list.name })),
  );
  const followUps = sequences?.flatMap((sequence) =>
    sequence.followUps.map(({ id, subject }) => ({ id, name: `${sequence.list}: ${subject}` })),
  );
  const broadcasts = useBroadcastNames()?.map(({ id, name }) => ({
    id,
    name: `Broadcast: ${name}`,
  }));
  return {
    tag: useTags(),
    list: lists,
    sequence: sequences?.map(({ id, name, list }) => ({ id, name: `${list}: ${name}` })),
    email: followUps && broadcasts && [...followUps, ...broadcasts],
  };
}
