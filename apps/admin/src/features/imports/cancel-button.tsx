import { useState, type ReactElement } from "react";
import { toast } from "sonner";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { Button } from "@/ui/buttons/button";
import { ConfirmDialog } from "@/ui/dialogs/confirm-dialog";
import type { Import } from "./import-record";

const CancelImport = graphql(`
  mutation CancelImport($id: ID!) {
    importCancel(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);

export function CancelButton({ record: { id, startedAt } }: { record: Import }): ReactElement {
  const [asking, setAsking] = useState(false);
  const verb = startedAt ? "Stop" : "Discard";
  return (
    <>
      <Button writes onClick={() => setAsking(true)}>
        {verb}…
      </Button>
      {asking && (
        <ConfirmDialog
          title={`${verb} this import?`}
          action={`${verb} import`}
          confirm={() => mutate(CancelImport, { id })}
          onConfirmed={() => toast.success("Import cancelled")}
          onClose={() => setAsking(false)}
        >
          {startedAt
            ? "Whoever has been imported so far stays. To bring in the rest, import the file again."
            : "Nobody has been imported. The file and your choices are removed."}
        </ConfirmDialog>
      )}
    </>
  );
}
