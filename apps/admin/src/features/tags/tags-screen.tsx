"use client";

import { Plus, SearchX, Tag } from "lucide-react";
import { useState, type ReactElement } from "react";
import { useQuery } from "urql";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { Button } from "@/ui/buttons/button";
import { Pager, usePaging } from "@/ui/data-display/pager";
import { EmptyState } from "@/ui/feedback/states";
import { countOf } from "@/ui/format";
import { SearchInput } from "@/ui/forms/input";
import { useTitle } from "@/ui/navigation/use-title";
import { useUrlSearch } from "@/ui/navigation/use-url-search";
import { TagDialog } from "./tag-dialog";
import { TagRow, TagsTable } from "./tags-table";

const TagsQuery = graphql(
  `
    query Tags($search: String, $after: String) {
      tags(first: 50, search: $search, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          ...TagRow
        }
      }
    }
  `,
  [TagRow],
);

export function TagsScreen(): ReactElement {
  useTitle("Tags", "Subscribers");
  const [adding, setAdding] = useState(false);
  const { search, searchProps } = useUrlSearch();
  const paging = usePaging(search ?? "");
  const query = useQuery({
    query: TagsQuery,
    variables: { search, after: paging.after },
  });

  return (
    <>
      <div className="mb-4 flex items-center justify-between gap-2">
        <SearchInput label="Search tags" {...searchProps} className="w-72 min-w-0" />
        <Button writes variant="primary" icon={Plus} onClick={() => setAdding(true)}>
          New tag
        </Button>
      </div>
      <QueryView query={query}>
        {({ tags: { nodes, pageInfo, totalCount } }) => {
          if (nodes.length === 0 && paging.pagesBefore === 0)
            return <NoTags searching={search !== null} />;
          return (
            <>
              <TagsTable tags={nodes} />
              <Pager paging={paging} pageInfo={pageInfo}>
                {countOf(totalCount, "tag")}
              </Pager>
            </>
          );
        }}
      </QueryView>
      {adding && <TagDialog onClose={() => setAdding(false)} />}
    </>
  );
}

function NoTags({ searching }: { searching: boolean }): ReactElement {
  return searching ? (
    <EmptyState icon={SearchX} title="No tag matches">
      Try fewer letters.
    </EmptyState>
  ) : (
    <EmptyState icon={Tag} title="No tags yet">
      A tag is a label, such as “Customer”. Make one here, or select some subscribers and tag them.
    </EmptyState>
  );
}
