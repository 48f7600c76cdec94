import { Pencil, Trash2 } from "lucide-react";
import { useState, type ReactElement, type ReactNode } from "react";
import { Menu, MenuItem } from "../buttons/menu";
import type { Outcome } from "../outcome";
import { DeleteDialog } from "./delete-dialog";

/** For a thing that has little but its name, such as a tag. */
export function RenameDeleteMenu({
  noun,
  name,
  renameDialog,
  remove,
  children,
}: {
  noun: string;
  name: string;
  renameDialog: (close: () => void) => ReactNode;
  remove: () => Promise<Outcome>;
  /** What deleting it does. */
  children: ReactNode;
}): ReactElement {
  const [dialog, setDialog] = useState<"rename" | "delete">();
  const close = (): void => setDialog(undefined);
  return (
    <>
      <Menu label={`Actions for ${name}`}>
        <MenuItem icon={Pencil} onSelect={() => setDialog("rename")}>
          Rename…
        </MenuItem>
        <MenuItem icon={Trash2} danger onSelect={() => setDialog("delete")}>
          Delete…
        </MenuItem>
      </Menu>
      {dialog === "rename" && renameDialog(close)}
      {dialog === "delete" && (
        <DeleteDialog noun={noun} name={name} remove={remove} onClose={close}>
          {children}
        </DeleteDialog>
      )}
    </>
  );
}
