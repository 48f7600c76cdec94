import { useQuery } from "urql";
import { graphql, type ResultOf } from "@/graphql/graphql";

const SequenceLinks = graphql(`
  query SequenceLinks($listId: ID!) {
    list(id: $listId) {
      id
      sequences {
        id
        name
        triggerSequence {
          id
        }
        nextSequence {
          id
        }
      }
    }
  }
`);

export type LinkedSequence = NonNullable<
  ResultOf<typeof SequenceLinks>["list"]
>["sequences"][number];

/** A list's sequences, and which of them lead to which. Undefined until they have loaded. */
export function useSequences(listId: string): LinkedSequence[] | undefined {
  const [{ data }] = useQuery({ query: SequenceLinks, variables: { listId }, pause: !listId });
  // urql keeps returning the previous list's data until the next one arrives.
  return data?.list?.id === listId ? data.list.sequences : undefined;
}
