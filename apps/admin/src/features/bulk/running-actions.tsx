import { useEffect, type ReactElement } from "react";
import { useQuery } from "urql";
import { graphql } from "@/graphql/graphql";
import { usePolling } from "@/graphql/use-polling";
import { Button } from "@/ui/buttons/button";
import { ProgressBar } from "@/ui/feedback/progress-bar";
import { countOfPeople, formatNumber } from "@/ui/format";
import { Card } from "@/ui/layout/card";
import {
  toastBulkAction,
  pendingActionIds,
  BulkProgress,
  kinds,
  undoBulkAction,
} from "./bulk-action";

const RecentBulkActions = graphql(
  `
    query RecentBulkActions {
      bulkActions(first: 10) {
        nodes {
          ...BulkProgress
        }
      }
    }
  `,
  [BulkProgress],
);

/** The progress of actions in the background, whichever page began them. */
export function RunningActions({ onFinished }: { onFinished: () => void }): ReactElement {
  const query = useQuery({ query: RecentBulkActions, requestPolicy: "network-only" });
  const actions = query[0].data?.bulkActions.nodes;
  const running = actions?.filter(({ finishedAt }) => !finishedAt) ?? [];
  usePolling(query, running.length > 0 ? 1 : 60);

  useEffect(() => {
    for (const action of actions ?? []) {
      if (!action.finishedAt) pendingActionIds.add(action.id);
      else if (pendingActionIds.delete(action.id)) {
        toastBulkAction(action);
        onFinished();
      }
    }
  }, [actions, onFinished]);

  function stop(id: string): void {
    // It ends because it was undone, which has its own toast.
    pendingActionIds.delete(id);
    void undoBulkAction(id);
  }

  return (
    <>
      {running.map(({ id, kind, total, processed, undoableUntil }) => (
        <Card key={id} className="mb-4 flex items-center gap-4 p-4">
          <div className="flex-1">
            <ProgressBar
              label={`${kinds[kind].doing} ${countOfPeople(total)}`}
              share={processed / Math.max(total, 1)}
            >
              {formatNumber(processed)} done
            </ProgressBar>
          </div>
          {undoableUntil && (
            <Button writes onClick={() => stop(id)}>
              Stop and undo
            </Button>
          )}
        </Card>
      ))}
    </>
  );
}
