import { Braces } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import { useRef, type ReactElement } from "react";
import { Button } from "@/ui/buttons/button";
import { MenuContent } from "@/ui/buttons/menu";
import type { Variable } from "./variables";

export function VariablesMenu({
  variables,
  hint = "Filled in for each subscriber. They work in the subject too, as do Liquid’s conditions and filters.",
  onInsert,
}: {
  variables: readonly Variable[];
  hint?: string;
  onInsert: (code: string) => void;
}): ReactElement {
  const chosen = useRef<string>(null);

  // The menu holds the focus until it has closed; only then can the editor have it.
  function insertChosen(event: Event): void {
    if (!chosen.current) return;
    event.preventDefault();
    onInsert(chosen.current);
    chosen.current = null;
  }

  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        <Button variant="quiet" icon={Braces}>
          Variables
        </Button>
      </DropdownMenu.Trigger>
      <MenuContent align="end" onCloseAutoFocus={insertChosen} className="w-80">
        <DropdownMenu.Label className="px-2 py-1.5 text-[13px] text-muted">
          {hint}
        </DropdownMenu.Label>
        {variables.map(({ code, meaning }) => (
          <DropdownMenu.Item
            key={code}
            onSelect={() => (chosen.current = code)}
            className="cursor-pointer rounded-md px-2 py-1.5 outline-none data-highlighted:bg-sunken"
          >
            {meaning}
            <code className="block text-xs text-accent">{code}</code>
          </DropdownMenu.Item>
        ))}
      </MenuContent>
    </DropdownMenu.Root>
  );
}
