"use client";

import Link from "next/link";
import type { ReactElement } from "react";
import { useQuery } from "urql";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { usePaging } from "@/ui/data-display/pager";
import { Notice } from "@/ui/feedback/notice";
import { NotFoundState } from "@/ui/feedback/states";
import { PageHeader } from "@/ui/layout/page-header";
import { routes } from "@/ui/navigation/routes";
import { useRouteId } from "@/ui/navigation/use-route-id";
import { useTitle } from "@/ui/navigation/use-title";
import { displayStatusOf } from "./display-status";
import { MessageRow, type Message } from "./message";
import { MessageActions } from "./message-actions";
import { Facts, MessageFacts } from "./message-facts";
import { History, MessageHistory } from "./message-history";
import { StatusBadge } from "./status-badge";

const MessageQuery = graphql(
  `
    query Message($id: ID!, $after: String) {
      message(id: $id) {
        ...MessageRow
        ...MessageFacts
        ...MessageHistory
      }
    }
  `,
  [MessageRow, MessageFacts, MessageHistory],
);

const back = { href: routes.messages, label: "Messages" };

export function MessageScreen(): ReactElement {
  const id = useRouteId("messageId");
  const paging = usePaging(id);
  const query = useQuery({ query: MessageQuery, variables: { id, after: paging.after } });
  usePolling(query, 5);
  return (
    <QueryView query={query}>
      {({ message }) =>
        message ? (
          <>
            <Heading message={message} />
            <div className="grid items-start gap-8 lg:grid-cols-[1fr_22rem]">
              <History message={message} paging={paging} />
              <Facts message={message} />
            </div>
          </>
        ) : (
          <NotFoundState thing="message" back={back} />
        )
      }
    </QueryView>
  );
}

function Heading({ message }: { message: Message }): ReactElement {
  useTitle(message.subject, "Messages");
  const { meaning, tone } = displayStatusOf(message);
  return (
    <>
      <PageHeader
        title={message.subject}
        description={`To ${message.to}`}
        back={back}
        badge={<StatusBadge message={message} />}
      >
        {message.awaitsOperator && <MessageActions message={message} />}
      </PageHeader>
      <Notice tone={tone === "danger" || tone === "warning" ? tone : "info"} className="mb-6">
        {meaning} {message.reason}{" "}
        {(message.bounce === "HARD" || message.complainedAt) && (
          <Link href={routes.suppressionsOf(message.to)} className="font-medium underline">
            Look it up in Suppressions
          </Link>
        )}
      </Notice>
    </>
  );
}
