import type { ReactElement } from "react";
import { useQuery } from "urql";
import { graphql } from "@/graphql/graphql";
import { useLastData } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { ButtonLink } from "@/ui/buttons/button";
import { routes } from "@/ui/navigation/routes";
import { BroadcastSummary } from "./broadcast";
import { BroadcastsTable } from "./broadcasts-table";

const RecentBroadcastsQuery = graphql(
  `
    query RecentBroadcasts {
      broadcasts(first: 3) {
        nodes {
          ...BroadcastSummary
        }
      }
    }
  `,
  [BroadcastSummary],
);

export function RecentBroadcasts(): ReactElement | null {
  const query = useQuery({ query: RecentBroadcastsQuery });
  usePolling(query, 30);
  const broadcasts = useLastData(query[0].data)?.broadcasts.nodes ?? [];
  if (broadcasts.length === 0) return null;
  return (
    <section>
      <div className="mb-2 flex items-center justify-between">
        <h2 className="font-semibold">Latest broadcasts</h2>
        <ButtonLink href={routes.broadcasts} variant="quiet" aria-label="See all broadcasts">
          See all
        </ButtonLink>
      </div>
      <BroadcastsTable broadcasts={broadcasts} />
    </section>
  );
}
