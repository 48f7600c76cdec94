"use client";

import { Plus, SearchX, ShieldCheck } from "lucide-react";
import { useState, type ReactElement } from "react";
import { useQuery } from "urql";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { Button } from "@/ui/buttons/button";
import { Pager, usePaging } from "@/ui/data-display/pager";
import { EmptyState } from "@/ui/feedback/states";
import { countOf } from "@/ui/format";
import { choicesOf, keyIn } from "@/ui/forms/choices";
import { SearchInput, Select } from "@/ui/forms/input";
import { useTitle } from "@/ui/navigation/use-title";
import { useUrlSearch } from "@/ui/navigation/use-url-search";
import { useUrlState } from "@/ui/navigation/use-url-state";
import { SuppressDialog } from "./suppress-dialog";
import { reasons, SuppressionRow } from "./suppression";
import { SuppressionsTable } from "./suppressions-table";

const SuppressionsQuery = graphql(
  `
    query Suppressions($search: String, $reason: SuppressionReason, $after: String) {
      suppressions(first: 25, search: $search, reason: $reason, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          ...SuppressionRow
        }
      }
    }
  `,
  [SuppressionRow],
);

const reasonChoices = choicesOf(reasons, "Any reason");

export function SuppressionsScreen(): ReactElement {
  useTitle("Suppressions", "Delivery");
  const [adding, setAdding] = useState(false);
  const { search, searchProps } = useUrlSearch();
  const [chosen, setChosen] = useUrlState("reason");
  const reason = keyIn(reasons, chosen);
  const paging = usePaging(JSON.stringify([search, reason]));
  const query = useQuery({
    query: SuppressionsQuery,
    variables: { search, reason, after: paging.after },
  });
  usePolling(query, search ? 60 : 10);

  return (
    <>
      <p className="mb-4 text-muted">
        These addresses get no email from any of your lists, even if they are deleted and added
        again.
      </p>
      <div className="mb-4 flex flex-wrap items-center gap-2">
        <SearchInput label="Search by address" {...searchProps} className="w-full sm:w-72" />
        <Select
          aria-label="Reason"
          choices={reasonChoices}
          value={reason ?? ""}
          onChange={(event) => setChosen(event.target.value)}
          className="w-52"
        />
        <Button
          writes
          variant="primary"
          icon={Plus}
          onClick={() => setAdding(true)}
          className="ml-auto"
        >
          Add address
        </Button>
      </div>
      <QueryView query={query}>
        {({ suppressions: { nodes, pageInfo, totalCount } }) => {
          if (nodes.length === 0 && paging.pagesBefore === 0)
            return search || reason ? <NoMatches /> : <NoSuppressions />;
          return (
            <>
              <SuppressionsTable suppressions={nodes} />
              <Pager paging={paging} pageInfo={pageInfo}>
                {countOf(totalCount, "address", "addresses")}
              </Pager>
            </>
          );
        }}
      </QueryView>
      {adding && <SuppressDialog onClose={() => setAdding(false)} />}
    </>
  );
}

function NoMatches(): ReactElement {
  return (
    <EmptyState icon={SearchX} title="No suppressed address matches">
      Try fewer letters, or another reason.
    </EmptyState>
  );
}

function NoSuppressions(): ReactElement {
  return (
    <EmptyState icon={ShieldCheck} title="Nobody is suppressed">
      An address lands here when it does not exist or its owner marks you as spam. Add one yourself
      if someone asks never to hear from you.
    </EmptyState>
  );
}
