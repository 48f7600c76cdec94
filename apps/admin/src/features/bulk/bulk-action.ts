import { toast } from "sonner";
import { mutate } from "@/graphql/client";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { offerUndo } from "@/ui/feedback/undo-toast";
import { countOfPeople, formatNumber } from "@/ui/format";
import { catchAsOutcome, type Outcome } from "@/ui/outcome";

export const BulkProgress = graphql(`
  fragment BulkProgress on BulkAction {
    id
    kind
    total
    processed
    changed
    finishedAt
    undoableUntil
  }
`);

export const BulkOutcome = graphql(
  `
    fragment BulkOutcome on BulkActionPayload {
      bulkAction {
        ...BulkProgress
      }
      userErrors {
        field
        message
      }
    }
  `,
  [BulkProgress],
);

export const UndoBulkAction = graphql(
  `
    mutation UndoBulkAction($id: ID!) {
      bulkActionUndo(id: $id) {
        ...BulkOutcome
      }
    }
  `,
  [BulkOutcome],
);

type BulkAction = ResultOf<typeof BulkProgress>;

export type BulkResult = Outcome & { bulkAction?: BulkAction | null };

/** `skipReason` is why the action may leave a subscriber unchanged. */
export const kinds: Record<
  BulkAction["kind"],
  { doing: string; done: string; skipReason: string }
> = {
  TAG: { doing: "Tagging", done: "Tagged", skipReason: "had the tag already" },
  UNTAG: { doing: "Untagging", done: "Untagged", skipReason: "did not have the tag" },
  ADD_TO_LIST: {
    doing: "Adding",
    done: "Added",
    skipReason: "passed over: on the list already, opted out or unconfirmed",
  },
  UNSUBSCRIBE: { doing: "Unsubscribing", done: "Unsubscribed", skipReason: "had nothing to leave" },
  RESUBSCRIBE: {
    doing: "Bringing back",
    done: "Brought back",
    skipReason: "stay unsubscribed, by their own choice",
  },
  START_SEQUENCE: {
    doing: "Starting a sequence for",
    done: "Started a sequence for",
    skipReason: "passed over: not subscribed to its list, or in it before",
  },
  DELETE: { doing: "Deleting", done: "Deleted", skipReason: "had gone already" },
  RESTORE: { doing: "Restoring", done: "Restored", skipReason: "had come back already" },
};

/**
 * Actions whose result has not been shown yet. One may finish before any poll has seen it running.
 */
export const pendingActionIds = new Set<string>();

/** Shows what an action did, or that it has started. A deletion or an unsubscribe can be undone either way. */
export function toastBulkAction(action: BulkAction): void {
  const { doing, done, skipReason } = kinds[action.kind];
  if (!action.finishedAt) pendingActionIds.add(action.id);
  const unchanged = action.processed - action.changed;
  const message = action.finishedAt
    ? `${done} ${countOfPeople(action.changed)}${unchanged > 0 ? `. ${formatNumber(unchanged)} ${skipReason}.` : ""}`
    : `${doing} ${countOfPeople(action.total)}. It carries on if you leave this page.`;
  if (action.undoableUntil) offerUndo(message, () => undoBulkAction(action.id), action.id);
  else toast.success(message, { id: action.id });
}

export async function undoBulkAction(id: string): Promise<void> {
  const { bulkAction, userErrors }: BulkResult = await catchAsOutcome(
    mutate(UndoBulkAction, { id }),
  );
  if (bulkAction) toastBulkAction(bulkAction);
  else toast.error(userErrors[0]?.message);
}
