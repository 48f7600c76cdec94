"use client";

import { Upload } from "lucide-react";
import type { ReactElement } from "react";
import { useQuery } from "urql";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { ButtonLink } from "@/ui/buttons/button";
import { Badge } from "@/ui/data-display/badge";
import { Pager, usePaging } from "@/ui/data-display/pager";
import { RowLink } from "@/ui/data-display/row-link";
import { Table, type Column } from "@/ui/data-display/table";
import { EmptyState } from "@/ui/feedback/states";
import { countOf, formatDateTime, formatNumber } from "@/ui/format";
import { Toolbar } from "@/ui/layout/toolbar";
import { routes } from "@/ui/navigation/routes";
import { useTitle } from "@/ui/navigation/use-title";
import { importStatuses } from "./labels";

const ImportsQuery = graphql(`
  query Imports($after: String) {
    imports(first: 25, after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        fileName
        status
        createdAt
        startedAt
        createdCount
        rejectedCount
        list {
          name
        }
      }
    }
  }
`);

const figure = "w-24 text-right tabular-nums max-sm:hidden";

const columns: Column<ResultOf<typeof ImportsQuery>["imports"]["nodes"][number]>[] = [
  {
    title: "File",
    cell: ({ id, fileName, list, createdAt }) => (
      <>
        <RowLink href={routes.import(id)}>{fileName}</RowLink>
        <p className="truncate text-[13px] text-muted">
          {formatDateTime(createdAt)} · {list?.name ?? "A deleted list"}
        </p>
      </>
    ),
  },
  {
    title: "New people",
    className: figure,
    cell: (row) => row.startedAt && formatNumber(row.createdCount),
  },
  {
    title: "Rejected",
    className: `${figure} text-muted`,
    cell: (row) => row.startedAt && formatNumber(row.rejectedCount),
  },
  {
    title: "Status",
    className: "w-32 text-right",
    cell: ({ status }) => (
      <Badge tone={importStatuses[status].tone}>{importStatuses[status].label}</Badge>
    ),
  },
];

export function ImportsScreen(): ReactElement {
  useTitle("Imports", "Subscribers");
  const paging = usePaging();
  const query = useQuery({ query: ImportsQuery, variables: { after: paging.after } });
  usePolling(query, 5);
  return (
    <>
      <Toolbar description="An import never resubscribes someone who opted out.">
        <ButtonLink href={routes.newImport()} variant="primary" icon={Upload}>
          New import
        </ButtonLink>
      </Toolbar>
      <QueryView query={query}>
        {({ imports: { nodes, pageInfo, totalCount } }) =>
          totalCount === 0 ? (
            <EmptyState icon={Upload} title="No imports yet">
              Bring in a spreadsheet, or an export from a service such as Mailchimp, Kit or
              Substack.
            </EmptyState>
          ) : (
            <>
              <Table label="Imports" columns={columns} rows={nodes} />
              <Pager paging={paging} pageInfo={pageInfo}>
                {countOf(totalCount, "import")}
              </Pager>
            </>
          )
        }
      </QueryView>
    </>
  );
}
