import { toast } from "sonner";
import { mutate } from "@/graphql/client";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { offerUndo } from "@/ui/feedback/undo-notice";
import { settle, type Outcome } from "@/ui/outcome";
import { countOfPeople, formatNumber } from "@/ui/wording";

export const BulkProgress = graphql(`
  fragment BulkProgress on BulkAction {
    id
    kind
    total
    processed
    changed
    finishedAt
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

const UndoBulkDelete = graphql(
  `
    mutation UndoBulkDelete($id: ID!) {
      bulkActionUndo(id: $id) {
        ...BulkOutcome
      }
    }
  `,
  [BulkOutcome],
);

export type BulkAction = ResultOf<typeof BulkProgress>;

export type BulkResult = Outcome & { bulkAction?: BulkAction | null };

/** `passedOver` is why the action may leave someone as they were. */
export const kinds: Record<
  BulkAction["kind"],
  { doing: string; done: string; passedOver: string }
> = {
  TAG: { doing: "Tagging", done: "Tagged", passedOver: "had the tag already" },
  UNTAG: { doing: "Untagging", done: "Untagged", passedOver: "did not have the tag" },
  ADD_TO_LIST: {
    doing: "Adding",
    done: "Added",
    passedOver: "passed over: on the list already, opted out or unconfirmed",
  },
  UNSUBSCRIBE: { doing: "Unsubscribing", done: "Unsubscribed", passedOver: "had nothing to leave" },
  START_SEQUENCE: {
    doing: "Starting a sequence for",
    done: "Started a sequence for",
    passedOver: "passed over: not subscribed to its list, or in it before",
  },
  DELETE: { doing: "Deleting", done: "Deleted", passedOver: "had gone already" },
  RESTORE: { doing: "Restoring", done: "Restored", passedOver: "had come back already" },
};

/** Actions whose end has yet to be announced. One may end before any poll has seen it running. */
export const awaitedActions = new Set<string>();

/** Says what an action did, or that it has begun. A deletion can be undone either way. */
export function announceBulkAction(action: BulkAction): void {
  const { doing, done, passedOver } = kinds[action.kind];
  if (!action.finishedAt) awaitedActions.add(action.id);
  const unchanged = action.processed - action.changed;
  const message = action.finishedAt
    ? `${done} ${countOfPeople(action.changed)}${unchanged > 0 ? `. ${formatNumber(unchanged)} ${passedOver}.` : ""}`
    : `${doing} ${countOfPeople(action.total)}. It carries on if you leave this page.`;
  if (action.kind === "DELETE") offerUndo(message, () => undoBulkDelete(action.id), action.id);
  else toast.success(message, { id: action.id });
}

export async function undoBulkDelete(id: string): Promise<void> {
  const { bulkAction, userErrors }: BulkResult = await settle(mutate(UndoBulkDelete, { id }));
  if (bulkAction) announceBulkAction(bulkAction);
  else toast.error(userErrors[0]?.message);
}
