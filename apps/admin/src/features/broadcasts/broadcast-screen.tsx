"use client";

import type { ReactElement } from "react";
import { useQuery } from "urql";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { NotFoundState } from "@/ui/feedback/states";
import { routes } from "@/ui/navigation/routes";
import { useRouteId } from "@/ui/navigation/use-route-id";
import { BroadcastDetails, type Broadcast } from "./broadcast";
import { ComposeScreen } from "./compose/compose-screen";
import { Overview } from "./overview";

const BroadcastQuery = graphql(
  `
    query Broadcast($id: ID!) {
      broadcast(id: $id) {
        ...BroadcastDetails
      }
    }
  `,
  [BroadcastDetails],
);

const pollSeconds: Partial<Record<Broadcast["status"], number>> = {
  SENDING: 1,
  SCHEDULED: 2,
  PAUSED: 3,
  DRAFT: 60,
};

export function BroadcastScreen(): ReactElement {
  const query = useQuery({ query: BroadcastQuery, variables: { id: useRouteId("broadcastId") } });
  usePolling(query, pollSeconds[query[0].data?.broadcast?.status ?? "SENT"] ?? 10);
  return (
    <QueryView query={query}>
      {({ broadcast }) => {
        if (!broadcast)
          return (
            <NotFoundState
              thing="broadcast"
              back={{ href: routes.broadcasts, label: "See all broadcasts" }}
            />
          );
        const Screen = broadcast.status === "DRAFT" ? ComposeScreen : Overview;
        return <Screen key={broadcast.id} broadcast={broadcast} />;
      }}
    </QueryView>
  );
}
