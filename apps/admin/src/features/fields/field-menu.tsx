import { Pencil, Trash2 } from "lucide-react";
import { useState, type ReactElement } from "react";
import { toast } from "sonner";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { ConfirmDialog } from "@/ui/confirm-dialog";
import { Menu, MenuItem } from "@/ui/menu";
import type { CustomField } from "./custom-field";
import { FieldDialog } from "./field-dialog";

const DeleteField = graphql(`
  mutation DeleteField($id: ID!) {
    fieldDelete(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);

export function FieldMenu({ field }: { field: CustomField }): ReactElement {
  const [dialog, setDialog] = useState<"rename" | "delete">();
  const close = (): void => setDialog(undefined);
  return (
    <>
      <Menu label={`Actions for ${field.label}`}>
        <MenuItem icon={Pencil} onSelect={() => setDialog("rename")}>
          Rename…
        </MenuItem>
        <MenuItem icon={Trash2} danger onSelect={() => setDialog("delete")}>
          Delete…
        </MenuItem>
      </Menu>
      {dialog === "rename" && <FieldDialog field={field} onClose={close} />}
      {dialog === "delete" && (
        <ConfirmDialog
          title={`Delete the field “${field.label}”?`}
          action="Delete field"
          typeDelete
          confirm={() => mutate(DeleteField, { id: field.id })}
          onConfirmed={() => toast.success("Field deleted")}
          onClose={close}
        >
          Everyone’s value for it is deleted for good. Forms stop asking for it, and emails that use
          it show nothing in its place.
        </ConfirmDialog>
      )}
    </>
  );
}
