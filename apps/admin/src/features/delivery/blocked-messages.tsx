import type { ReactElement } from "react";
import { useQuery } from "urql";
import { MessageLink } from "@/features/messages/message-link";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { ButtonLink } from "@/ui/buttons/button";
import { countOf, formatDateTime } from "@/ui/format";
import { Panel, Row, Rows } from "@/ui/layout/panel";
import { routes } from "@/ui/navigation/routes";

const BlockedQuery = graphql(`
  query Blocked($first: Int!) {
    messages(bounce: BLOCK, first: $first) {
      nodes {
        id
        to
        subject
        bouncedAt
        history(first: 5) {
          nodes {
            topic
            detail
          }
        }
      }
    }
  }
`);

export function BlockedMessages({ count }: { count: number }): ReactElement {
  const query = useQuery({ query: BlockedQuery, variables: { first: Math.min(count, 5) } });
  usePolling(query, 30);
  return (
    <Panel
      title="Blocked"
      description={`Readers’ mail services turned away ${countOf(count, "email")} in the last 24 hours. They object to the sender, so nobody is suppressed. Check that your domain is verified with your mail provider.`}
      actions={<ButtonLink href={routes.blockedMessages}>See all</ButtonLink>}
    >
      <QueryView query={query} nested>
        {({ messages }) => (
          <Rows>
            {messages.nodes.map(({ bouncedAt, history, ...message }) => (
              <Row
                key={message.id}
                aside={bouncedAt && <span className="text-muted">{formatDateTime(bouncedAt)}</span>}
              >
                <MessageLink {...message} />
                <p className="text-[13px] text-muted">
                  {history.nodes.find(({ topic }) => topic === "message.bounced")?.detail}
                </p>
              </Row>
            ))}
          </Rows>
        )}
      </QueryView>
    </Panel>
  );
}
