import { usePathname } from "next/navigation";
import type { ReactElement } from "react";
import { useQuery } from "urql";
import { graphql } from "@/graphql/graphql";
import { useLastData } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { ButtonLink } from "@/ui/buttons/button";
import { Notice } from "@/ui/feedback/notice";
import { routes } from "@/ui/navigation/routes";

const PausedBroadcasts = graphql(`
  query PausedBroadcasts {
    broadcasts(first: 50, status: PAUSED) {
      nodes {
        id
        name
        pauseReason
      }
    }
  }
`);

/** Broadcasts that paused themselves, above every screen but their own, which says the same. */
export function ApprovalBanners(): ReactElement {
  const pathname = usePathname();
  const query = useQuery({ query: PausedBroadcasts });
  usePolling(query, 30);
  const paused = useLastData(query[0].data)?.broadcasts.nodes ?? [];
  return (
    <>
      {paused
        .filter(({ id, pauseReason }) => pauseReason && pathname !== routes.broadcast(id))
        .map(({ id, name, pauseReason }) => (
          <Notice
            key={id}
            tone="warning"
            action={<ButtonLink href={routes.broadcast(id)}>Review it</ButtonLink>}
          >
            <p className="font-semibold">“{name}” waits for your approval</p>
            {pauseReason}
          </Notice>
        ))}
    </>
  );
}
