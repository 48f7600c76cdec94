import { Check, ChevronsUpDown, Folder, Plus } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import { useState, type ReactElement } from "react";
import { useForm } from "react-hook-form";
import { useIsOwner, useViewer } from "@/features/accounts/viewer";
import { mutate } from "@/graphql/client";
import { openWorkspace } from "@/graphql/tab-workspace";
import { MenuContent, MenuItem } from "@/ui/buttons/menu";
import { Dialog, DialogActions } from "@/ui/dialogs/dialog";
import { Form, SubmitButton } from "@/ui/forms/form";
import { TextField } from "@/ui/forms/form-fields";
import { routes } from "@/ui/navigation/routes";
import { CreateWorkspace } from "./team-operations";

export function WorkspaceSwitcher(): ReactElement {
  const { user, workspace } = useViewer();
  const isOwner = useIsOwner();
  const [creating, setCreating] = useState(false);
  return (
    <>
      <DropdownMenu.Root modal={false}>
        <DropdownMenu.Trigger
          aria-label={`Workspace: ${workspace.name}`}
          className="flex h-9 min-w-0 flex-1 items-center justify-between gap-1 rounded-md px-1.5 font-semibold hover:bg-sunken"
        >
          <span className="truncate">{workspace.name}</span>
          <ChevronsUpDown className="size-4 shrink-0 text-muted" />
        </DropdownMenu.Trigger>
        <MenuContent align="start" className="w-60">
          {user?.workspaces.map(({ id, name }) => (
            <MenuItem
              key={id}
              icon={id === workspace.id ? Check : Folder}
              onSelect={() => openWorkspace(id, routes.home)}
            >
              <span className="flex-1 truncate">{name}</span>
            </MenuItem>
          ))}
          {isOwner && (
            <MenuItem icon={Plus} onSelect={() => setCreating(true)}>
              New workspace…
            </MenuItem>
          )}
        </MenuContent>
      </DropdownMenu.Root>
      {creating && <NewWorkspaceDialog onClose={() => setCreating(false)} />}
    </>
  );
}

function NewWorkspaceDialog({ onClose }: { onClose: () => void }): ReactElement {
  const form = useForm({ defaultValues: { name: "" } });
  return (
    <Dialog
      title="New workspace"
      description="It has its own lists, subscribers, team and keys."
      onClose={onClose}
    >
      <Form
        form={form}
        warnUnsaved={false}
        save={(input) => mutate(CreateWorkspace, { input })}
        onSaved={({ workspaceChoice }) =>
          workspaceChoice && openWorkspace(workspaceChoice.id, routes.home)
        }
        className="space-y-4"
      >
        <TextField control={form.control} name="name" label="Name" />
        <DialogActions>
          <SubmitButton>Create workspace</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
