import type { ReactElement, ReactNode } from "react";
import type { FieldValues, UseFormReturn } from "react-hook-form";
import { useQuery } from "urql";
import { SelectionCount, type Selection } from "@/features/selection/selection";
import { describeFailure } from "@/graphql/client";
import { Dialog, DialogActions } from "@/ui/dialogs/dialog";
import { Notice } from "@/ui/feedback/notice";
import { countOfPeople } from "@/ui/format";
import { Form, SubmitButton } from "@/ui/forms/form";
import { toastBulkAction, type BulkResult } from "./bulk-action";

export interface BulkDialogProps {
  selection: Selection;
  /** The list that the table is showing, if it is showing one. */
  listId?: string | null;
  onStarted?: () => void;
  onClose: () => void;
}

/**
 * Recounts, since the table may be a minute old, and starts nothing until it has shown the count.
 * The API refuses if that count no longer holds. Like any write, the attempt refreshes it.
 */
export function BulkDialog<Values extends FieldValues>({
  selection,
  onStarted,
  onClose,
  title,
  description,
  action,
  danger,
  form,
  start,
  children,
}: BulkDialogProps & {
  title: (people: string) => string;
  description: string;
  action: string;
  danger?: boolean;
  form: UseFormReturn<Values>;
  start: (
    counted: { selection: Selection; expectedCount: number },
    values: Values,
  ) => Promise<BulkResult>;
  children?: ReactNode;
}): ReactElement {
  const [{ data, error, fetching }] = useQuery({
    query: SelectionCount,
    variables: { selection },
    requestPolicy: "network-only",
  });
  // While a new selection is counted, `data` is still the old one's.
  const count = fetching ? undefined : data?.subscribers.totalCount;
  return (
    <Dialog
      title={count === undefined ? "Counting…" : title(countOfPeople(count))}
      description={description}
      onClose={onClose}
    >
      <Form
        form={form}
        warnUnsaved={false}
        save={(values) => start({ selection, expectedCount: count ?? 0 }, values)}
        onSaved={({ bulkAction }) => {
          onClose();
          onStarted?.();
          if (bulkAction) toastBulkAction(bulkAction);
        }}
        className="space-y-4"
      >
        {children}
        {error && <Notice tone="danger">{describeFailure(error)}</Notice>}
        <DialogActions>
          <SubmitButton variant={danger ? "danger" : "primary"} disabled={!count}>
            {action}
          </SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
