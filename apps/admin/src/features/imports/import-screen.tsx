"use client";

import type { ReactElement } from "react";
import { useQuery } from "urql";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { Badge } from "@/ui/data-display/badge";
import { NotFoundState } from "@/ui/feedback/states";
import { formatDateTime } from "@/ui/format";
import { PageHeader } from "@/ui/layout/page-header";
import { routes } from "@/ui/navigation/routes";
import { useRouteId } from "@/ui/navigation/use-route-id";
import { useTitle } from "@/ui/navigation/use-title";
import { ImportRecord, type Import } from "./import-record";
import { ImportResult } from "./import-result";
import { ImportReview } from "./import-review";
import { importStatuses } from "./labels";

const ImportQuery = graphql(
  `
    query Import($id: ID!) {
      import(id: $id) {
        ...ImportRecord
      }
    }
  `,
  [ImportRecord],
);

const back = { href: routes.imports, label: "Imports" };

export function ImportScreen(): ReactElement {
  const id = useRouteId("importId");
  const query = useQuery({ query: ImportQuery, variables: { id }, requestPolicy: "network-only" });
  const status = query[0].data?.import?.status;
  usePolling(query, status === "READING" || status === "IMPORTING" ? 1 : 30);
  return (
    <QueryView query={query}>
      {({ import: record }) =>
        record ? (
          <>
            <Header record={record} />
            {record.startedAt || record.finishedAt ? (
              <ImportResult record={record} />
            ) : (
              <ImportReview record={record} />
            )}
          </>
        ) : (
          <NotFoundState thing="import" back={back} />
        )
      }
    </QueryView>
  );
}

function Header({
  record: { fileName, status, list, createdAt },
}: {
  record: Import;
}): ReactElement {
  useTitle(fileName, "Imports");
  return (
    <PageHeader
      title={fileName}
      description={`Into ${list?.name ?? "a deleted list"} · ${formatDateTime(createdAt)}`}
      badge={<Badge tone={importStatuses[status].tone}>{importStatuses[status].label}</Badge>}
      back={back}
    />
  );
}
