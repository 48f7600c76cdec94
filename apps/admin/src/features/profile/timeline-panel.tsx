import Link from "next/link";
import type { ReactElement } from "react";
import { useQuery } from "urql";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { Pager, usePaging } from "@/ui/data-display/pager";
import { formatDateTime } from "@/ui/format";
import { Panel, Row, Rows } from "@/ui/layout/panel";
import { routes } from "@/ui/navigation/routes";

const TimelineEvent = graphql(`
  fragment TimelineEvent on Event {
    id
    summary
    detail
    occurredAt
    list {
      name
    }
    reply {
      id
      excerpt
    }
    message {
      id
      subject
    }
  }
`);

const TimelineQuery = graphql(
  `
    query SubscriberTimeline($id: ID!, $after: String) {
      subscriber(id: $id) {
        timeline(first: 20, after: $after) {
          pageInfo {
            hasNextPage
            endCursor
          }
          nodes {
            ...TimelineEvent
          }
        }
      }
    }
  `,
  [TimelineEvent],
);

export function TimelinePanel({ subscriberId }: { subscriberId: string }): ReactElement {
  const paging = usePaging();
  const query = useQuery({
    query: TimelineQuery,
    variables: { id: subscriberId, after: paging.after },
  });
  usePolling(query, 30);
  return (
    <Panel title="Timeline">
      <QueryView query={query}>
        {({ subscriber }) =>
          subscriber && (
            <>
              <Rows>
                {subscriber.timeline.nodes.length === 0 && <Row>Nothing has happened yet.</Row>}
                {subscriber.timeline.nodes.map((event) => (
                  <EventRow key={event.id} event={event} />
                ))}
              </Rows>
              <Pager paging={paging} pageInfo={subscriber.timeline.pageInfo} />
            </>
          )
        }
      </QueryView>
    </Panel>
  );
}

function EventRow({ event }: { event: ResultOf<typeof TimelineEvent> }): ReactElement {
  const { summary, detail, occurredAt, list, message, reply } = event;
  const about = [detail, list?.name].filter(Boolean).join(" · ");
  return (
    <Row>
      <p className="flex justify-between gap-4">
        <span className="font-medium">{summary}</span>
        <time dateTime={occurredAt} className="shrink-0 text-[13px]/5 text-muted">
          {formatDateTime(occurredAt)}
        </time>
      </p>
      {message && (
        <Link href={routes.message(message.id)} className="link text-[13px]">
          {message.subject}
        </Link>
      )}
      {reply && (
        <p className="border-l-2 pl-3 text-[13px]">
          {reply.excerpt}{" "}
          <Link href={routes.incomingEmail(reply.id)} className="link whitespace-nowrap">
            Read the reply
          </Link>
        </p>
      )}
      {about && <p className="text-[13px] text-muted">{about}</p>}
    </Row>
  );
}
