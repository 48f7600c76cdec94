import { type ReactElement } from "react";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { RenameDeleteMenu } from "@/ui/dialogs/rename-delete-menu";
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
  return (
    <RenameDeleteMenu
      noun="field"
      name={field.label}
      renameDialog={(close) => <FieldDialog field={field} onClose={close} />}
      remove={() => mutate(DeleteField, { id: field.id })}
    >
      Everyone’s value for it is deleted for good. Forms stop asking for it, and emails that use it
      show nothing in its place.
    </RenameDeleteMenu>
  );
}
