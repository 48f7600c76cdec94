import type { ReactElement } from "react";
import { useForm } from "react-hook-form";
import { mutate } from "@/graphql/client";
import { BulkDialog, type BulkDialogProps } from "./bulk-dialog";
import { BulkDelete, BulkRestore } from "./bulk-operations";

export function BulkDeleteDialog(props: BulkDialogProps): ReactElement {
  return (
    <BulkDialog
      {...props}
      title={(people) => `Delete ${people}?`}
      description="They leave every list they are on, and get no more emails. You can restore them for 30 days."
      action="Delete"
      danger
      form={useForm()}
      start={(counted) => mutate(BulkDelete, counted)}
    />
  );
}

export function BulkRestoreDialog(props: BulkDialogProps): ReactElement {
  return (
    <BulkDialog
      {...props}
      title={(people) => `Restore ${people}?`}
      description="They come back with their lists and tags, and their follow-ups carry on from where they stopped."
      action="Restore"
      form={useForm()}
      start={(counted) => mutate(BulkRestore, counted)}
    />
  );
}
