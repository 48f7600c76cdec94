"use client";

import { Plus, SearchX, Users } from "lucide-react";
import { useState, type ReactElement } from "react";
import { useQuery } from "urql";
import { useCurrentList } from "@/features/lists/current-list";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { Button, ButtonLink } from "@/ui/button";
import { choicesOf, keyIn } from "@/ui/choices";
import { SearchInput, Select } from "@/ui/input";
import { Pager, usePaging } from "@/ui/pager";
import { routes } from "@/ui/routes";
import { EmptyState } from "@/ui/states";
import { useDebounced } from "@/ui/use-debounced";
import { useTitle } from "@/ui/use-title";
import { useUrlState } from "@/ui/use-url-state";
import { countOf } from "@/ui/wording";
import { statuses } from "./status-badge";
import { SubscriberRow } from "./subscriber";
import { SubscriberDialog } from "./subscriber-dialog";
import { SubscribersTable } from "./subscribers-table";

const SubscribersQuery = graphql(
  `
    query Subscribers($id: ID!, $search: String, $status: MembershipStatus, $after: String) {
      list(id: $id) {
        subscribers(first: 25, search: $search, status: $status, after: $after) {
          totalCount
          pageInfo {
            hasNextPage
            endCursor
          }
          nodes {
            ...SubscriberRow
          }
        }
      }
    }
  `,
  [SubscriberRow],
);

const statusChoices = choicesOf(statuses, "Any status");

export function SubscribersScreen(): ReactElement {
  const list = useCurrentList();
  useTitle("Subscribers", list.name);
  const [adding, setAdding] = useState(false);
  const [typed, setTyped] = useUrlState("search");
  const [chosen, setChosen] = useUrlState("status");
  const search = useDebounced(typed.trim(), 200) || null;
  const status = keyIn(statuses, chosen);
  const paging = usePaging(JSON.stringify([search, status]));
  const query = useQuery({
    query: SubscribersQuery,
    variables: { id: list.id, search, status, after: paging.after },
  });
  usePolling(query, 60);

  return (
    <>
      <div className="mb-4 flex flex-wrap items-center gap-2">
        <SearchInput
          label="Search by name or email"
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
          className="w-full sm:w-72"
        />
        <Select
          aria-label="Status"
          choices={statusChoices}
          value={status ?? ""}
          onChange={(event) => setChosen(event.target.value)}
          className="w-40"
        />
        <Button variant="primary" icon={Plus} onClick={() => setAdding(true)} className="ml-auto">
          Add subscriber
        </Button>
      </div>
      <QueryView query={query}>
        {({ list: found }) => {
          if (!found) return null;
          const { nodes, pageInfo, totalCount } = found.subscribers;
          if (nodes.length === 0 && paging.pagesBefore === 0)
            return search || status ? <NoMatches /> : <NoSubscribers />;
          return (
            <>
              <SubscribersTable subscribers={nodes} />
              <Pager paging={paging} pageInfo={pageInfo}>
                {search
                  ? countOf(totalCount, "match", "matches")
                  : countOf(totalCount, "person", "people")}
              </Pager>
            </>
          );
        }}
      </QueryView>
      {adding && <SubscriberDialog onClose={() => setAdding(false)} />}
    </>
  );
}

function NoMatches(): ReactElement {
  return (
    <EmptyState icon={SearchX} title="Nobody matches">
      Try fewer letters, or another status.
    </EmptyState>
  );
}

function NoSubscribers(): ReactElement {
  const list = useCurrentList();
  return (
    <EmptyState
      icon={Users}
      title="No subscribers yet"
      action={<ButtonLink href={routes.signUpForm(list.id)}>Get the sign-up form</ButtonLink>}
    >
      Share your sign-up form, or add someone who has already agreed to hear from you.
    </EmptyState>
  );
}
