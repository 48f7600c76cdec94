"use client";

import { History, Undo2 } from "lucide-react";
import { useState, type ReactElement } from "react";
import { useQuery } from "urql";
import { mutate } from "@/graphql/client";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { Button } from "@/ui/buttons/button";
import { Badge } from "@/ui/data-display/badge";
import { Pager, usePaging } from "@/ui/data-display/pager";
import { Table, type Column } from "@/ui/data-display/table";
import { ConfirmDialog } from "@/ui/dialogs/confirm-dialog";
import { EmptyState } from "@/ui/feedback/states";
import { countOf, countOfPeople, formatDateTime } from "@/ui/format";
import { Toolbar } from "@/ui/layout/toolbar";
import { useTitle } from "@/ui/navigation/use-title";
import { BulkProgress, kinds, toastBulkAction, UndoBulkAction } from "./bulk-action";
import { RunningActions } from "./running-actions";

const HistoryQuery = graphql(
  `
    query BulkHistory($after: String) {
      bulkActions(first: 25, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          ...BulkProgress
          createdAt
          targetName
          undoneAt
        }
      }
    }
  `,
  [BulkProgress],
);

type Action = ResultOf<typeof HistoryQuery>["bulkActions"]["nodes"][number];

const columns: Column<Action>[] = [
  {
    title: "Change",
    cell: ({ kind, finishedAt, total, changed, createdAt, targetName }) => (
      <>
        <p className="font-medium">
          {finishedAt
            ? `${kinds[kind].done} ${countOfPeople(changed)}`
            : `${kinds[kind].doing} ${countOfPeople(total)}`}
        </p>
        <p className="truncate text-[13px] text-muted">
          {formatDateTime(createdAt)}
          {targetName && ` · ${targetName}`}
        </p>
      </>
    ),
  },
  {
    title: "Undo",
    className: "w-32 text-right",
    cell: (action) =>
      action.undoneAt ? (
        <Badge>Undone</Badge>
      ) : (
        action.undoableUntil && action.changed > 0 && <UndoButton action={action} />
      ),
  },
];

export function HistoryScreen(): ReactElement {
  useTitle("History", "Subscribers");
  const paging = usePaging();
  const query = useQuery({ query: HistoryQuery, variables: { after: paging.after } });
  return (
    <>
      <Toolbar description="Changes to many people at once. You can undo an unsubscribe or a deletion for 30 days." />
      <RunningActions onFinished={() => query[1]({ requestPolicy: "network-only" })} />
      <QueryView query={query}>
        {({ bulkActions: { nodes, pageInfo, totalCount } }) =>
          totalCount === 0 ? (
            <EmptyState icon={History} title="No changes yet">
              Select people under Everyone to tag, unsubscribe or delete them together.
            </EmptyState>
          ) : (
            <>
              <Table label="History" columns={columns} rows={nodes} />
              <Pager paging={paging} pageInfo={pageInfo}>
                {countOf(totalCount, "change")}
              </Pager>
            </>
          )
        }
      </QueryView>
    </>
  );
}

function UndoButton({ action: { id, changed } }: { action: Action }): ReactElement {
  const [asking, setAsking] = useState(false);
  return (
    <>
      <Button writes icon={Undo2} onClick={() => setAsking(true)}>
        Undo…
      </Button>
      {asking && (
        <ConfirmDialog
          title={`Bring back ${countOfPeople(changed)}?`}
          action="Bring back"
          variant="primary"
          confirm={() => mutate(UndoBulkAction, { id })}
          onConfirmed={({ bulkAction }) => bulkAction && toastBulkAction(bulkAction)}
          onClose={() => setAsking(false)}
        >
          They get emails again, and their follow-ups carry on from where they stopped. Anyone who
          has unsubscribed themselves stays unsubscribed.
        </ConfirmDialog>
      )}
    </>
  );
}
