"use client";

import clsx from "clsx";
import { Inbox } from "lucide-react";
import Link from "next/link";
import type { ReactElement, ReactNode } from "react";
import { useQuery } from "urql";
import { useViewer } from "@/features/accounts/viewer";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { ButtonLink } from "@/ui/buttons/button";
import { Pager, usePaging } from "@/ui/data-display/pager";
import { EmptyState } from "@/ui/feedback/states";
import { formatDateTime } from "@/ui/format";
import { Card } from "@/ui/layout/card";
import { PageHeader } from "@/ui/layout/page-header";
import { routes } from "@/ui/navigation/routes";
import { useRouteId } from "@/ui/navigation/use-route-id";
import { useTitle } from "@/ui/navigation/use-title";

const MailboxQuery = graphql(`
  query Mailbox($after: String) {
    mailbox(first: 25, after: $after) {
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        to
        subject
        receivedAt
      }
    }
  }
`);

/** The emails on the left, and the chosen one, `children`, on the right. A phone shows one side. */
export function MailboxScreen({ children }: { children: ReactNode }): ReactElement {
  const { usesMailbox } = useViewer().workspace;
  const chosenId = useRouteId("mailId");
  const paging = usePaging();
  const query = useQuery({ query: MailboxQuery, variables: { after: paging.after } });
  usePolling(query, 2);
  useTitle(query[0].data?.mailbox.nodes.find(({ id }) => id === chosenId)?.subject, "Mailbox");

  return (
    <div data-wide>
      <PageHeader
        title="Mailbox"
        description={
          usesMailbox
            ? "No mail provider is connected, so every email lands here instead of going out."
            : "Your emails go out through your mail provider. Any here are from before it was connected."
        }
      />
      <QueryView query={query}>
        {({ mailbox }) =>
          mailbox.nodes.length === 0 && !chosenId && paging.pagesBefore === 0 ? (
            <EmptyState
              icon={Inbox}
              title="No emails yet"
              action={<ButtonLink href={routes.lists}>Go to your lists</ButtonLink>}
            >
              {usesMailbox
                ? "Sign up through a list’s form, or send a test. It shows up here by itself."
                : "To see how an email looks, send yourself a test."}
            </EmptyState>
          ) : (
            <div className="grid gap-4 lg:h-[calc(100dvh-9.5rem)] lg:min-h-96 lg:grid-cols-[20rem_1fr]">
              <div className={clsx("flex min-h-0 min-w-0 flex-col", chosenId && "max-lg:hidden")}>
                <MailList emails={mailbox.nodes} chosenId={chosenId} />
                <Pager paging={paging} pageInfo={mailbox.pageInfo} />
              </div>
              {children}
            </div>
          )
        }
      </QueryView>
    </div>
  );
}

function MailList({
  emails,
  chosenId,
}: {
  emails: ResultOf<typeof MailboxQuery>["mailbox"]["nodes"];
  chosenId: string;
}): ReactElement {
  return (
    <Card className="overflow-y-auto">
      <ul aria-label="Emails" className="divide-y">
        {emails.map(({ id, to, subject, receivedAt }) => (
          <li key={id}>
            <Link
              href={routes.mail(id)}
              prefetch={false}
              aria-current={id === chosenId ? "true" : undefined}
              className="block px-3.5 py-2.5 -outline-offset-2 hover:bg-canvas aria-[current]:bg-accent-soft"
            >
              <span className="block truncate font-medium">{subject}</span>
              <span className="mt-0.5 flex justify-between gap-3 text-xs text-muted">
                <span className="truncate">{/<([^<]+)>$/.exec(to)?.[1] ?? to}</span>
                <time dateTime={receivedAt} className="shrink-0">
                  {formatDateTime(receivedAt)}
                </time>
              </span>
            </Link>
          </li>
        ))}
      </ul>
    </Card>
  );
}
