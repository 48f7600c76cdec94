"use client";

import { Plus, Users } from "lucide-react";
import type { ReactElement } from "react";
import { useQuery } from "urql";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { ButtonLink } from "@/ui/buttons/button";
import { Pager, usePaging } from "@/ui/data-display/pager";
import { EmptyState } from "@/ui/feedback/states";
import { PageHeader } from "@/ui/layout/page-header";
import { routes } from "@/ui/navigation/routes";
import { useTitle } from "@/ui/navigation/use-title";
import { ListRow, ListsTable } from "./lists-table";

const ListsQuery = graphql(
  `
    query Lists($after: String) {
      lists(first: 50, after: $after) {
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          ...ListRow
        }
      }
    }
  `,
  [ListRow],
);

export function ListsScreen(): ReactElement {
  useTitle("Lists");
  const paging = usePaging();
  const query = useQuery({ query: ListsQuery, variables: { after: paging.after } });
  return (
    <>
      <PageHeader
        title="Lists"
        description="Each list has its own subscribers, sign-up form and follow-ups."
      >
        <ButtonLink href={routes.newList} variant="primary" icon={Plus}>
          New list
        </ButtonLink>
      </PageHeader>
      <QueryView query={query}>
        {({ lists }) =>
          lists.nodes.length === 0 && paging.pagesBefore === 0 ? (
            <EmptyState
              icon={Users}
              title="No lists yet"
              action={<ButtonLink href={routes.newList}>Create your first list</ButtonLink>}
            >
              Create one for each course or newsletter that people can sign up for.
            </EmptyState>
          ) : (
            <>
              <ListsTable lists={lists.nodes} />
              <Pager paging={paging} pageInfo={lists.pageInfo}>
                Rates are out of all the emails that were tracked and did not bounce.
              </Pager>
            </>
          )
        }
      </QueryView>
    </>
  );
}
