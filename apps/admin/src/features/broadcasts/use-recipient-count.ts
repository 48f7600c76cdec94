import { useEffect, useState } from "react";
import { read } from "@/graphql/client";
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
    let wanted = true;
    read(RecipientCount, { id }).then(
      (broadcast) => wanted && setAnswer({ audience, count: broadcast?.recipientCount }),
      () => wanted && setAnswer({ audience, failed: true }),
    );
    return () => {
      wanted = false;
    };
  }, [id, audience]);
  return answer?.audience === audience ? answer : {};
}
