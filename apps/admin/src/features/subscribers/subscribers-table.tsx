import type { ReactElement, ReactNode } from "react";
import { useQuery } from "urql";
import { RunningActions } from "@/features/bulk/running-actions";
import type { Selection } from "@/features/selection/selection";
import { useSelectionCount } from "@/features/selection/use-selection-count";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { Pager, usePaging } from "@/ui/data-display/pager";
import { Table, type Column } from "@/ui/data-display/table";
import { countOf } from "@/ui/format";
import { Checkbox } from "@/ui/forms/checkbox";
import { useReadOnly } from "@/ui/read-only";
import { BulkBar } from "./bulk-bar";
import { SubscriberRow, type Subscriber } from "./subscriber";
import { deletedColumns, subscriberColumns } from "./subscriber-columns";
import { useRowSelection, type RowSelection } from "./use-row-selection";

const SubscribersQuery = graphql(
  `
    query Subscribers($selection: SubscriberSelection!, $after: String) {
      subscribers(first: 25, selection: $selection, after: $after) {
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          ...SubscriberRow
        }
      }
    }
  `,
  [SubscriberRow],
);

/** Everyone who matches `filter`, a page at a time, with bulk actions. */
export function SubscribersTable({
  filter,
  empty,
}: {
  filter: Selection;
  empty: ReactNode;
}): ReactElement {
  const paging = usePaging(JSON.stringify(filter));
  const readOnly = useReadOnly();
  const rows = useRowSelection(filter);
  const query = useQuery({
    query: SubscribersQuery,
    variables: { selection: filter, after: paging.after },
  });
  const { count, placeholder, query: countQuery } = useSelectionCount(filter);
  usePolling(query, 60);
  usePolling(countQuery, 60);
  const [one, many] = filter.search ? ["match", "matches"] : ["person", "people"];
  const columns = filter.deleted ? deletedColumns : subscriberColumns(filter);

  function refresh(): void {
    query[1]();
    countQuery[1]();
  }

  return (
    <>
      <RunningActions onFinished={refresh} />
      <QueryView query={query}>
        {({ subscribers: { nodes, pageInfo } }) =>
          nodes.length === 0 && paging.pagesBefore === 0 ? (
            empty
          ) : (
            <>
              <Table
                label="Subscribers"
                columns={readOnly ? columns : [checkboxColumn(rows, nodes), ...columns]}
                rows={nodes}
              />
              <Pager paging={paging} pageInfo={pageInfo}>
                {count === undefined ? placeholder : countOf(count, one, many)}
              </Pager>
              <BulkBar rows={rows} filter={filter} matching={count} />
            </>
          )
        }
      </QueryView>
    </>
  );
}

function checkboxColumn(rows: RowSelection, page: readonly Subscriber[]): Column<Subscriber> {
  const shown = page.map(({ id }) => id);
  const selected = shown.filter(rows.has).length;
  return {
    title: "Selected",
    className: "w-9 pr-1!",
    header: (
      <Checkbox
        aria-label="Select this page"
        checked={selected > 0 && selected === shown.length}
        mixed={selected > 0 && selected < shown.length}
        onChange={({ target }) => rows.set(shown, target.checked, shown)}
      />
    ),
    cell: ({ id, email }) => (
      <Checkbox
        aria-label={`Select ${email}`}
        checked={rows.has(id)}
        onChange={({ target }) => rows.set([id], target.checked, shown)}
      />
    ),
  };
}
