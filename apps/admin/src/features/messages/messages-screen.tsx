"use client";

import { Mails, SearchX, X } from "lucide-react";
import type { ReactElement } from "react";
import { useQuery } from "urql";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { Button, ButtonLink } from "@/ui/buttons/button";
import { Pager, usePaging } from "@/ui/data-display/pager";
import { EmptyState } from "@/ui/feedback/states";
import { countOf } from "@/ui/format";
import { choicesOf, keyIn } from "@/ui/forms/choices";
import { SearchInput, Select } from "@/ui/forms/input";
import { routes } from "@/ui/navigation/routes";
import { useTitle } from "@/ui/navigation/use-title";
import { useUrlSearch } from "@/ui/navigation/use-url-search";
import { useUrlState } from "@/ui/navigation/use-url-state";
import { bounces, statuses } from "./display-status";
import { MessageRow } from "./message";
import { MessagesTable } from "./messages-table";

const MessagesQuery = graphql(
  `
    query Messages(
      $search: String
      $status: MessageStatus
      $bounce: BounceKind
      $sourceId: ID
      $after: String
      $countUpTo: Int
    ) {
      workspace {
        id
        messageDays
      }
      messages(
        first: 25
        search: $search
        status: $status
        bounce: $bounce
        sourceId: $sourceId
        after: $after
      ) {
        totalCount(upTo: $countUpTo)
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

const MAX_MATCHES = 100;

const statusChoices = choicesOf({ ...statuses, ...bounces }, "Any status");

export function MessagesScreen(): ReactElement {
  useTitle("Messages", "Delivery");
  const { search, searchProps } = useUrlSearch();
  const [chosen, setChosen] = useUrlState("status");
  const [broadcastId, setBroadcastId] = useUrlState("broadcast");
  const status = keyIn(statuses, chosen);
  const bounce = keyIn(bounces, chosen);
  const paging = usePaging(JSON.stringify([search, chosen, broadcastId]));
  const query = useQuery({
    query: MessagesQuery,
    variables: {
      search,
      status,
      bounce,
      sourceId: broadcastId || null,
      after: paging.after,
      countUpTo: search ? MAX_MATCHES + 1 : null,
    },
  });
  // A search costs more, so it is repeated less often.
  usePolling(query, search ? 60 : 10);
  const keptDays = query[0].data?.workspace.messageDays;

  return (
    <>
      <div className="mb-4 flex flex-wrap items-center gap-2">
        <SearchInput
          label="Search by address or subject"
          {...searchProps}
          className="w-full sm:w-72"
        />
        <Select
          aria-label="Status"
          choices={statusChoices}
          value={status ?? bounce ?? ""}
          onChange={(event) => setChosen(event.target.value)}
          className="w-40"
        />
        {broadcastId && (
          <Button icon={X} onClick={() => setBroadcastId("")}>
            Only one broadcast
          </Button>
        )}
      </div>
      <QueryView query={query}>
        {({ messages: { nodes, pageInfo, totalCount } }) => {
          if (nodes.length === 0 && paging.pagesBefore === 0)
            return search || status || bounce || broadcastId ? <NoMatches /> : <NoMessages />;
          return (
            <>
              <MessagesTable messages={nodes} />
              <Pager paging={paging} pageInfo={pageInfo}>
                {search ? matchesInWords(totalCount) : countOf(totalCount, "email")}
              </Pager>
            </>
          );
        }}
      </QueryView>
      {keptDays && (
        <p className="mt-4 text-[13px] text-muted">
          Emails stay in this log for {countOf(keptDays, "day")}. Totals and reports still count
          them after that.
        </p>
      )}
    </>
  );
}

function matchesInWords(count: number): string {
  return count > MAX_MATCHES
    ? `More than ${MAX_MATCHES} matches`
    : countOf(count, "match", "matches");
}

function NoMatches(): ReactElement {
  return (
    <EmptyState icon={SearchX} title="No emails match">
      Try a whole address, or another status. Older list mail is found by three letters or more, of
      its reader’s present address or of its subject as you wrote it.
    </EmptyState>
  );
}

function NoMessages(): ReactElement {
  return (
    <EmptyState
      icon={Mails}
      title="No emails yet"
      action={<ButtonLink href={routes.lists}>Go to your lists</ButtonLink>}
    >
      Every email shows up here with what became of it. Send yourself a test from any follow-up.
    </EmptyState>
  );
}
