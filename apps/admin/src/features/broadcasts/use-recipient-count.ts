import { useEffect, useState } from "react";
import { queryOnce } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";

const RecipientCount = graphql(`
  query RecipientCount($id: ID!) {
    broadcast(id: $id) {
      recipientCount
    }
  }
`);

/**
 * Counts again when `audience` changes, and not while it is null. An ordinary query would run after
 * every write, and so count a whole workspace each time that a draft saves itself.
 */
export function useRecipientCount(
  id: string,
  audience: string | null,
): { count?: number; failed?: boolean } {
  const [answer, setAnswer] = useState<{ audience: string; count?: number; failed?: boolean }>();
  useEffect(() => {
    if (audience === null) return;
    let isCurrent = true;
    queryOnce(RecipientCount, { id }).then(
      (broadcast) => isCurrent && setAnswer({ audience, count: broadcast?.recipientCount }),
      () => isCurrent && setAnswer({ audience, failed: true }),
    );
    return () => {
      isCurrent = false;
    };
  }, [id, audience]);
  return answer?.audience === audience ? answer : {};
}
