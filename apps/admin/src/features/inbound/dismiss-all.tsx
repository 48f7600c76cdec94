import { useState, type ReactElement } from "react";
import { toast } from "sonner";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { Button } from "@/ui/buttons/button";
import { ConfirmDialog } from "@/ui/dialogs/confirm-dialog";
import { countOf } from "@/ui/format";

const DismissAllIncoming = graphql(`
  mutation DismissAllIncoming($expectedCount: Int!) {
    incomingEmailDismissAll(expectedCount: $expectedCount) {
      userErrors {
        field
        message
      }
    }
  }
`);

export function DismissAll({ count }: { count: number }): ReactElement {
  const [asking, setAsking] = useState(false);
  return (
    <>
      <Button writes onClick={() => setAsking(true)}>
        Dismiss all…
      </Button>
      {asking && (
        <ConfirmDialog
          title={`Dismiss ${countOf(count, "email")}?`}
          action="Dismiss all"
          variant="primary"
          confirm={() => mutate(DismissAllIncoming, { expectedCount: count })}
          onConfirmed={() => toast.success("Dismissed")}
          onClose={() => setAsking(false)}
        >
          Nobody is suppressed or unsubscribed, even if one of these asks for that.
        </ConfirmDialog>
      )}
    </>
  );
}
