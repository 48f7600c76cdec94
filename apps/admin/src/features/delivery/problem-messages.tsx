import { useEffect, type ReactElement } from "react";
import { useQuery } from "urql";
import { MessageRow, type Message } from "@/features/messages/message";
import { MessageActions } from "@/features/messages/message-actions";
import { MessageLink } from "@/features/messages/message-link";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { Badge } from "@/ui/data-display/badge";
import { Pager, usePaging } from "@/ui/data-display/pager";
import { countOf } from "@/ui/format";
import { Panel, Row, Rows } from "@/ui/layout/panel";
import { refreshSeconds } from "./activity";
import { BulkActions, type ProblemStatus } from "./bulk-actions";

const ProblemsQuery = graphql(
  `
    query Problems($status: MessageStatus!, $after: String) {
      messages(status: $status, includeDismissed: false, first: 10, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          ...MessageRow
        }
      }
    }
  `,
  [MessageRow],
);

const headings = {
  FAILED: {
    title: "Failed",
    description: "These did not go out. Fix the cause and retry, or dismiss them.",
  },
  UNKNOWN: {
    title: "Unknown",
    description:
      "These may have gone out. Dripline asks the mail provider, and only if it gets no answer do you need to decide.",
  },
};

export function ProblemMessages({ status }: { status: ProblemStatus }): ReactElement {
  const paging = usePaging();
  const query = useQuery({ query: ProblemsQuery, variables: { status, after: paging.after } });
  usePolling(query, refreshSeconds);

  // Dealing with the last message of a later page must not leave an empty page in view.
  const [{ data, fetching }] = query;
  const pastTheEnd = !fetching && paging.pagesBefore > 0 && data?.messages.nodes.length === 0;
  useEffect(() => {
    if (pastTheEnd) paging.back();
  }, [pastTheEnd, paging]);

  return (
    <QueryView query={query} nested>
      {({ messages: { nodes, pageInfo, totalCount } }) => {
        if (nodes.length === 0) return null;
        const count = totalCount - nodes.filter(({ awaitsOperator }) => !awaitsOperator).length;
        const exact = status === "FAILED" || nodes.length === totalCount;
        return (
          <Panel
            {...headings[status]}
            actions={count > 1 && <BulkActions status={status} count={count} exact={exact} />}
          >
            <Rows>
              {nodes.map((message) => (
                <Problem key={message.id} message={message} />
              ))}
            </Rows>
            <Pager paging={paging} pageInfo={pageInfo}>
              {countOf(totalCount, "email")}
            </Pager>
          </Panel>
        );
      }}
    </QueryView>
  );
}

function Problem({ message }: { message: Message }): ReactElement {
  return (
    <Row
      aside={
        message.awaitsOperator ? (
          <MessageActions message={message} />
        ) : (
          <Badge>Asking the provider</Badge>
        )
      }
    >
      <MessageLink {...message} />
      <p className="text-[13px] text-muted">{message.reason}</p>
    </Row>
  );
}
