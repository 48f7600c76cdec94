import type { ReactElement } from "react";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { Pager, type Paging } from "@/ui/data-display/pager";
import { formatDateTime } from "@/ui/format";
import { Panel, Row, Rows } from "@/ui/layout/panel";

export const MessageHistory = graphql(`
  fragment MessageHistory on Message {
    createdAt
    history(first: 50, after: $after) {
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        summary
        detail
        occurredAt
      }
    }
  }
`);

export function History({
  message: { createdAt, history },
  paging,
}: {
  message: ResultOf<typeof MessageHistory>;
  paging: Paging;
}): ReactElement {
  // The API's history starts after this step.
  const queued = { id: "queued", summary: "Email queued", detail: null, occurredAt: createdAt };
  const steps = history.pageInfo.hasNextPage ? history.nodes : [...history.nodes, queued];
  return (
    <Panel title="History">
      <Rows>
        {steps.map(({ id, summary, detail, occurredAt }) => (
          <Row key={id}>
            <p className="flex justify-between gap-4">
              <span className="font-medium">{summary}</span>
              <time dateTime={occurredAt} className="shrink-0 text-[13px]/5 text-muted">
                {formatDateTime(occurredAt)}
              </time>
            </p>
            {detail && <p className="text-[13px] text-muted">{detail}</p>}
          </Row>
        ))}
      </Rows>
      <Pager paging={paging} pageInfo={history.pageInfo} />
    </Panel>
  );
}
