"use client";

import Link from "next/link";
import type { ReactElement } from "react";
import { useQuery } from "urql";
import { DownloadLink } from "@/graphql/download-link";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { Badge } from "@/ui/data-display/badge";
import { Notice } from "@/ui/feedback/notice";
import { NotFoundState } from "@/ui/feedback/states";
import { formatDateTime } from "@/ui/format";
import { Card } from "@/ui/layout/card";
import { PageHeader } from "@/ui/layout/page-header";
import { routes } from "@/ui/navigation/routes";
import { useRouteId } from "@/ui/navigation/use-route-id";
import { useTitle } from "@/ui/navigation/use-title";
import { IncomingRow, kindOf, senderOf, titleOf } from "./incoming-email";
import { ReviewActions } from "./review-actions";

const IncomingEmailQuery = graphql(
  `
    query IncomingEmail($id: ID!) {
      incomingEmail(id: $id) {
        ...IncomingRow
        text
        originalPath
      }
    }
  `,
  [IncomingRow],
);

type WholeEmail = NonNullable<ResultOf<typeof IncomingEmailQuery>["incomingEmail"]>;

const back = { href: routes.incoming, label: "Incoming" };

export function IncomingEmailScreen(): ReactElement {
  const query = useQuery({ query: IncomingEmailQuery, variables: { id: useRouteId("emailId") } });
  return (
    <QueryView query={query}>
      {({ incomingEmail }) =>
        incomingEmail ? (
          <Email email={incomingEmail} />
        ) : (
          <NotFoundState thing="email" back={back} />
        )
      }
    </QueryView>
  );
}

function Email({ email }: { email: WholeEmail }): ReactElement {
  const { status, outcome, text, originalPath, subscriber, message, receivedAt } = email;
  const isUnderReview = status === "REVIEW";
  useTitle(titleOf(email), "Incoming");
  return (
    <>
      <PageHeader
        title={titleOf(email)}
        description={`${senderOf(email)} · ${formatDateTime(receivedAt)}`}
        back={back}
        badge={<Badge>{kindOf(email)}</Badge>}
      >
        {originalPath && <DownloadLink href={originalPath}>Original</DownloadLink>}
      </PageHeader>
      <Notice
        tone={isUnderReview ? "warning" : "info"}
        className="mb-4"
        action={isUnderReview && <ReviewActions email={email} />}
      >
        {outcome || "It is waiting for a worker to read it."}
      </Notice>
      <div className="mb-4 space-y-0.5 text-[13px] wrap-anywhere text-muted">
        {subscriber && (
          <p>
            Subscriber:{" "}
            <Link href={routes.subscriber(subscriber.id)} className="link">
              {subscriber.email}
            </Link>
          </p>
        )}
        {message && (
          <p>
            In answer to:{" "}
            <Link href={routes.message(message.id)} className="link">
              {message.subject}
            </Link>
          </p>
        )}
      </div>
      {text && (
        <Card>
          <p dir="auto" className="p-4 wrap-anywhere whitespace-pre-wrap">
            {text}
          </p>
        </Card>
      )}
    </>
  );
}
