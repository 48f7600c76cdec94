"use client";

import type { ReactElement } from "react";
import { useQuery } from "urql";
import { useCurrentList } from "@/features/lists/current-list";
import { usePeriod } from "@/features/reports/period";
import { ReportParts } from "@/features/reports/report";
import { ReportView } from "@/features/reports/report-view";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { useTitle } from "@/ui/navigation/use-title";
import { Funnels, SequenceFunnel } from "./funnels";

const ListStatsQuery = graphql(
  `
    query ListStats($id: ID!, $days: Int!, $timeZone: String!) {
      list(id: $id) {
        report(days: $days, timeZone: $timeZone) {
          ...ReportParts
        }
        sequences {
          ...SequenceFunnel
        }
      }
    }
  `,
  [ReportParts, SequenceFunnel],
);

export function ListStatsScreen(): ReactElement {
  const { id, name } = useCurrentList();
  useTitle("Stats", name);
  const { period, picker } = usePeriod();
  const query = useQuery({ query: ListStatsQuery, variables: { id, ...period } });
  usePolling(query, 60);
  return (
    <QueryView query={query}>
      {({ list }) =>
        list && (
          <div className="space-y-6">
            <ReportView
              report={list.report}
              picker={picker}
              audienceNote="Who joined and left, by the days of your time zone."
            />
            <Funnels sequences={list.sequences} />
          </div>
        )
      }
    </QueryView>
  );
}
