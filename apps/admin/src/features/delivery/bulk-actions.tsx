import { useState, type ReactElement } from "react";
import { toast } from "sonner";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { Button } from "@/ui/buttons/button";
import { ConfirmDialog } from "@/ui/dialogs/confirm-dialog";
import { countOf } from "@/ui/format";

const RetryAll = graphql(`
  mutation RetryAll($status: MessageStatus!, $expectedCount: Int) {
    messageRetryAll(status: $status, expectedCount: $expectedCount) {
      count
      userErrors {
        field
        message
      }
    }
  }
`);

const DismissAll = graphql(`
  mutation DismissAll($status: MessageStatus!, $expectedCount: Int) {
    messageDismissAll(status: $status, expectedCount: $expectedCount) {
      count
      userErrors {
        field
        message
      }
    }
  }
`);

export type ProblemStatus = "FAILED" | "UNKNOWN";

export function BulkActions({
  status,
  count,
  exact,
}: {
  status: ProblemStatus;
  count: number;
  /** False when `count` may include messages that the provider is still being asked about. */
  exact: boolean;
}): ReactElement {
  const [dialog, setDialog] = useState<"retry" | "dismiss">();
  const close = (): void => setDialog(undefined);
  const unknown = status === "UNKNOWN";
  const expectedCount = exact ? count : null;
  const howMany = `${exact ? "" : "up to "}${countOf(count, "email")}`;
  const leftAlone = unknown && " Any that the provider is still being asked about are left alone.";

  return (
    <>
      <Button writes onClick={() => setDialog("retry")}>
        Retry all…
      </Button>
      <Button writes onClick={() => setDialog("dismiss")}>
        Dismiss all…
      </Button>
      {dialog === "retry" && (
        <ConfirmDialog
          title={`Retry ${howMany}?`}
          action={`Retry ${howMany}`}
          variant={unknown ? "danger" : "primary"}
          confirm={() => mutate(RetryAll, { status, expectedCount })}
          onConfirmed={(done) => toast.success(`${countOf(done.count ?? 0, "email")} queued again`)}
          onClose={close}
        >
          {unknown
            ? "These may have gone out already, and would then arrive twice."
            : "They go back in the queue. Anyone who has unsubscribed since is skipped."}
          {leftAlone}
        </ConfirmDialog>
      )}
      {dialog === "dismiss" && (
        <ConfirmDialog
          title={`Dismiss ${howMany}?`}
          action={`Dismiss ${howMany}`}
          variant="primary"
          confirm={() => mutate(DismissAll, { status, expectedCount })}
          onConfirmed={(done) => toast.success(`${countOf(done.count ?? 0, "email")} dismissed`)}
          onClose={close}
        >
          Nothing is sent. They stay under Messages, where each can still be retried.{leftAlone}
        </ConfirmDialog>
      )}
    </>
  );
}
