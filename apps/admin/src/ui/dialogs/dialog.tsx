import { X } from "lucide-react";
import { Dialog as Primitive } from "radix-ui";
import { useState, type ReactElement, type ReactNode } from "react";
import { useFormState } from "react-hook-form";
import { Button, IconButton } from "../buttons/button";
import { FormError } from "../forms/form";

/** Open for as long as it is rendered, so its form is reset each time. */
export function Dialog({
  title,
  description,
  onClose,
  children,
}: {
  title: string;
  description: ReactNode;
  /** Without it, the dialog cannot be dismissed. */
  onClose?: () => void;
  children: ReactNode;
}): ReactElement {
  const [opener] = useState(findOpener);
  return (
    <Primitive.Root open onOpenChange={onClose}>
      <Primitive.Portal>
        <Primitive.Overlay className="fixed inset-0 z-40 grid animate-appear items-start justify-items-center overflow-y-auto bg-scrim p-4 sm:pt-[14vh]">
          <Primitive.Content
            // A stray click must not throw away a half-filled form.
            onInteractOutside={(event) => event.preventDefault()}
            onCloseAutoFocus={() => opener?.focus({ preventScroll: true })}
            className="relative w-full max-w-md min-w-0 rounded-xl border bg-surface p-5 shadow-xl outline-none"
          >
            <Primitive.Title className="pr-8 text-base font-semibold wrap-anywhere">
              {title}
            </Primitive.Title>
            <Primitive.Description className="mt-1 mb-5 wrap-anywhere text-muted">
              {description}
            </Primitive.Description>
            {children}
            {onClose && (
              <Primitive.Close asChild>
                <IconButton icon={X} label="Close" className="absolute top-3.5 right-3.5" />
              </Primitive.Close>
            )}
          </Primitive.Content>
        </Primitive.Overlay>
      </Primitive.Portal>
    </Primitive.Root>
  );
}

/** Where the focus returns to. A menu item is gone by then, so its menu's button stands in. */
function findOpener(): HTMLElement | null {
  const focused = document.activeElement;
  const menuButtonId = focused?.closest("[role=menu]")?.getAttribute("aria-labelledby");
  if (menuButtonId) return document.getElementById(menuButtonId);
  return focused instanceof HTMLElement ? focused : null;
}

/** The footer of a form in a dialog: its error, Cancel, and the submit button given. */
export function DialogActions({ children }: { children: ReactNode }): ReactElement {
  const { isSubmitting } = useFormState();
  return (
    <>
      <FormError />
      <div className="flex justify-end gap-2 pt-1">
        <Primitive.Close asChild>
          <Button disabled={isSubmitting}>Cancel</Button>
        </Primitive.Close>
        {children}
      </div>
    </>
  );
}
