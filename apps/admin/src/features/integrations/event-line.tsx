import Link from "next/link";
import type { ReactElement } from "react";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { formatDateTime } from "@/ui/format";
import { routes } from "@/ui/navigation/routes";

export const EventFacts = graphql(`
  fragment EventFacts on Event {
    id
    topic
    summary
    detail
    occurredAt
    subscriberId
    email
  }
`);

export type EventFacts = ResultOf<typeof EventFacts>;

export function EventLine({ event }: { event: EventFacts }): ReactElement {
  const { topic, summary, detail, occurredAt, subscriberId, email } = event;
  return (
    <>
      <p>
        <span className="font-medium">{summary}</span>
        {detail && `: ${detail}`}
        {email && " · "}
        {email && subscriberId ? (
          <Link href={routes.subscriber(subscriberId)} prefetch={false} className="underline">
            {email}
          </Link>
        ) : (
          email
        )}
      </p>
      <p className="text-[13px] text-muted">
        <code className="text-xs">{topic}</code> · {formatDateTime(occurredAt)}
      </p>
    </>
  );
}
