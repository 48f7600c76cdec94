import type { ReactElement } from "react";
import { useForm } from "react-hook-form";
import { Button } from "@/ui/buttons/button";
import { Dialog, DialogActions } from "@/ui/dialogs/dialog";
import { Form, SubmitButton } from "@/ui/forms/form";
import { TextField } from "@/ui/forms/form-fields";
import { normalizeLink } from "./normalize-link";

export interface Link {
  /** Missing where the link is put on words that are already there. */
  label?: string;
  href: string;
}

export function LinkDialog({
  noun,
  link,
  onDone,
  onRemove,
  onClose,
}: {
  noun: "link" | "button";
  link: Link;
  onDone: (link: Link) => void;
  /** Missing for a new one. */
  onRemove?: () => void;
  onClose: () => void;
}): ReactElement {
  const form = useForm({ defaultValues: link });
  const verb = onRemove ? "Change" : "Add";

  function check(values: Link) {
    const href = normalizeLink(values.href);
    const message = "Enter a web address, such as example.com/page.";
    return Promise.resolve({
      link: href && { ...values, href },
      userErrors: href ? [] : [{ field: "href", message }],
    });
  }

  function closeAnd(action: () => void): void {
    onClose();
    action();
  }

  return (
    <Dialog
      title={`${verb} ${onRemove ? "the" : "a"} ${noun}`}
      description={
        <>
          A web address, an email address, or a variable such as{" "}
          <span className="whitespace-nowrap">{"{{ preferences_url }}"}</span>.
        </>
      }
      onClose={onClose}
    >
      <Form
        form={form}
        warnUnsaved={false}
        save={check}
        onSaved={(result) => closeAnd(() => result.link && onDone(result.link))}
        className="space-y-4"
      >
        {link.label !== undefined && <TextField control={form.control} name="label" label="Text" />}
        <TextField control={form.control} name="href" label="Address" inputMode="url" />
        <DialogActions>
          {onRemove && (
            <Button className="-order-1 mr-auto text-danger" onClick={() => closeAnd(onRemove)}>
              Remove
            </Button>
          )}
          <SubmitButton>
            {verb} {noun}
          </SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
