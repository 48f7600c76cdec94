import type { ReactElement } from "react";
import { useQuery } from "urql";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { usePeriod } from "./period";
import { ReportParts } from "./report";
import { ReportView } from "./report-view";

const WorkspaceReportQuery = graphql(
  `
    query WorkspaceReport($days: Int!, $timeZone: String!) {
      workspace {
        report(days: $days, timeZone: $timeZone) {
          ...ReportParts
        }
      }
    }
  `,
  [ReportParts],
);

export function WorkspaceReport(): ReactElement {
  const { period, picker } = usePeriod();
  const query = useQuery({ query: WorkspaceReportQuery, variables: period });
  usePolling(query, 60);
  return (
    <QueryView query={query} nested>
      {({ workspace }) => (
        <ReportView
          report={workspace.report}
          picker={picker}
          audienceNote="All lists together. Someone on two lists counts twice."
        />
      )}
    </QueryView>
  );
}
