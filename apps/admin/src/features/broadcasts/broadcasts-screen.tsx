"use client";

import { Megaphone, SearchX } from "lucide-react";
import type { ReactElement } from "react";
import { useQuery } from "urql";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { Pager, usePaging } from "@/ui/data-display/pager";
import { EmptyState } from "@/ui/feedback/states";
import { countOf } from "@/ui/format";
import { choicesOf, keyIn } from "@/ui/forms/choices";
import { Select } from "@/ui/forms/input";
import { PageHeader } from "@/ui/layout/page-header";
import { useTitle } from "@/ui/navigation/use-title";
import { useUrlState } from "@/ui/navigation/use-url-state";
import { BroadcastSummary } from "./broadcast";
import { BroadcastsTable } from "./broadcasts-table";
import { NewBroadcastButton } from "./new-broadcast-button";
import { statuses } from "./status-badge";

const BroadcastsQuery = graphql(
  `
    query Broadcasts($status: BroadcastStatus, $after: String) {
      broadcasts(first: 25, status: $status, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          ...BroadcastSummary
        }
      }
    }
  `,
  [BroadcastSummary],
);

export function BroadcastsScreen(): ReactElement {
  useTitle("Broadcasts");
  const [chosen, choose] = useUrlState("status");
  const status = keyIn(statuses, chosen);
  const paging = usePaging(chosen);
  const query = useQuery({ query: BroadcastsQuery, variables: { status, after: paging.after } });
  usePolling(query, 10);
  return (
    <>
      <PageHeader
        title="Broadcasts"
        description="One email to many people, now or at a time you choose."
      >
        <Select
          aria-label="Status"
          choices={choicesOf(statuses, "Any status")}
          value={status ?? ""}
          onChange={(event) => choose(event.target.value)}
          className="w-36"
        />
        <NewBroadcastButton />
      </PageHeader>
      <QueryView query={query}>
        {({ broadcasts: { nodes, pageInfo, totalCount } }) => {
          if (nodes.length > 0 || paging.pagesBefore > 0) {
            return (
              <>
                <BroadcastsTable broadcasts={nodes} />
                <Pager paging={paging} pageInfo={pageInfo}>
                  {countOf(totalCount, "broadcast")}
                </Pager>
              </>
            );
          }
          return status ? (
            <EmptyState icon={SearchX} title="No broadcasts match">
              Try another status.
            </EmptyState>
          ) : (
            <EmptyState icon={Megaphone} title="No broadcasts yet">
              Start a new one for a newsletter or an announcement. Nothing goes out until you have
              checked it and said so.
            </EmptyState>
          );
        }}
      </QueryView>
    </>
  );
}
