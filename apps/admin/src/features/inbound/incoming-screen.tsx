"use client";

import { MailCheck } from "lucide-react";
import Link from "next/link";
import type { ReactElement } from "react";
import { useQuery } from "urql";
import { useIsOwner } from "@/features/accounts/viewer";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { ButtonLink } from "@/ui/buttons/button";
import { Badge } from "@/ui/data-display/badge";
import { Pager, usePaging } from "@/ui/data-display/pager";
import { Notice } from "@/ui/feedback/notice";
import { EmptyState } from "@/ui/feedback/states";
import { countOf, formatDateTime } from "@/ui/format";
import { Segmented } from "@/ui/forms/segmented";
import { Row, Rows } from "@/ui/layout/panel";
import { routes } from "@/ui/navigation/routes";
import { useTitle } from "@/ui/navigation/use-title";
import { useUrlState } from "@/ui/navigation/use-url-state";
import { DismissAll } from "./dismiss-all";
import { IncomingRow, kindOf, senderOf, titleOf, type IncomingEmail } from "./incoming-email";
import { ReviewActions } from "./review-actions";

const IncomingQuery = graphql(
  `
    query Incoming($status: IncomingStatus, $after: String) {
      inbox {
        mailbox {
          problem
        }
      }
      incomingEmails(first: 25, status: $status, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          ...IncomingRow
        }
      }
    }
  `,
  [IncomingRow],
);

const views = [
  { value: "review", label: "To review", status: "REVIEW", empty: "Nothing to review" },
  { value: "replies", label: "Replies", status: "REPLY", empty: "No replies yet" },
  { value: "all", label: "Everything", status: null, empty: "No mail has come in" },
] as const;

export function IncomingScreen(): ReactElement {
  useTitle("Incoming", "Delivery");
  const [chosen, setChosen] = useUrlState("show");
  const view = views.find(({ value }) => value === chosen) ?? views[0];
  const paging = usePaging(view.value);
  const query = useQuery({
    query: IncomingQuery,
    variables: { status: view.status, after: paging.after },
  });
  usePolling(query, 10);
  const settingsLink = useIsOwner() && (
    <ButtonLink href={routes.incomingSettings}>Incoming mail settings</ButtonLink>
  );
  const count = query[0].data?.incomingEmails.totalCount ?? 0;
  const problem = query[0].data?.inbox.mailbox?.problem;

  return (
    <>
      {problem && (
        <Notice tone="warning" className="mb-4" action={settingsLink}>
          Collecting from your mailbox failed. {problem}
        </Notice>
      )}
      <div className="mb-4 flex flex-wrap items-center justify-between gap-2">
        <Segmented label="Show" choices={views} value={view.value} onChange={setChosen} />
        {view.status === "REVIEW" && count > 1 && <DismissAll count={count} />}
      </div>
      <QueryView query={query}>
        {({ incomingEmails: { nodes, pageInfo } }) =>
          nodes.length === 0 && paging.pagesBefore === 0 ? (
            <EmptyState icon={MailCheck} title={view.empty} action={settingsLink}>
              Bounces and replies are dealt with as they come in. Whatever is unclear, or could be
              forged, waits here for you and changes nothing until you decide.
            </EmptyState>
          ) : (
            <>
              <Rows>
                {nodes.map((email) => (
                  <EmailRow key={email.id} email={email} />
                ))}
              </Rows>
              <Pager paging={paging} pageInfo={pageInfo}>
                {countOf(count, "email")}
              </Pager>
            </>
          )
        }
      </QueryView>
    </>
  );
}

function EmailRow({ email }: { email: IncomingEmail }): ReactElement {
  const { id, kind, status, excerpt, addresses, outcome, receivedAt } = email;
  const isReport = kind !== "MAIL" && kind !== "AUTO_REPLY" && kind !== null;
  const who = isReport && addresses.length > 0 ? `About ${addresses.join(", ")}` : senderOf(email);
  return (
    <Row aside={status === "REVIEW" && <ReviewActions email={email} />}>
      <p className="flex flex-wrap items-center gap-x-2">
        <Link href={routes.incomingEmail(id)} className="font-medium hover:underline">
          {titleOf(email)}
        </Link>
        <Badge>{kindOf(email)}</Badge>
      </p>
      <p className="text-[13px] text-muted">
        {who} · <time dateTime={receivedAt}>{formatDateTime(receivedAt)}</time>
      </p>
      {kind === "MAIL" && excerpt && <p className="line-clamp-2 text-[13px]">“{excerpt}”</p>}
      {status !== "REPLY" && <p className="text-[13px] text-muted">{outcome}</p>}
    </Row>
  );
}
