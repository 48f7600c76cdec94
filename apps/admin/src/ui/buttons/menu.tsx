import clsx from "clsx";
import { Ellipsis, type LucideIcon } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import type { ComponentProps, ReactElement, ReactNode } from "react";
import { IconButton } from "./button";

/** The less common actions on a row or a card. */
export function Menu({ label, children }: { label: string; children: ReactNode }): ReactElement {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        <IconButton icon={Ellipsis} label={label} writes className="relative" />
      </DropdownMenu.Trigger>
      <MenuContent align="end" className="min-w-44">
        {children}
      </MenuContent>
    </DropdownMenu.Root>
  );
}

/** The panel of any menu. It stays on the screen, and scrolls if it must. */
export function MenuContent({
  className,
  ...rest
}: ComponentProps<typeof DropdownMenu.Content>): ReactElement {
  return (
    <DropdownMenu.Portal>
      <DropdownMenu.Content
        tabIndex={0}
        sideOffset={4}
        collisionPadding={16}
        className={clsx(
          "z-30 max-h-(--radix-dropdown-menu-content-available-height) animate-appear overflow-y-auto rounded-lg border bg-surface p-1 shadow-lg outline-none",
          className,
        )}
        {...rest}
      />
    </DropdownMenu.Portal>
  );
}

export function MenuItem({
  icon: Icon,
  danger,
  children,
  ...rest
}: {
  icon: LucideIcon;
  danger?: boolean;
  disabled?: boolean;
  onSelect: () => void;
  children: ReactNode;
}): ReactElement {
  return (
    <DropdownMenu.Item
      className={clsx(
        "flex h-8 cursor-pointer items-center gap-2 rounded-md px-2 outline-none data-disabled:cursor-default data-disabled:opacity-50 data-highlighted:bg-sunken",
        danger && "text-danger",
      )}
      {...rest}
    >
      <Icon className={clsx("size-4", !danger && "text-muted")} />
      {children}
    </DropdownMenu.Item>
  );
}
