import type { ReactElement, ReactNode } from "react";
import { useForm, useWatch } from "react-hook-form";
import { Dialog, DialogActions } from "./dialog";
import { Form, SubmitButton } from "./form";
import { TextField } from "./form-fields";
import type { Outcome } from "./outcome";

/** Asks before something that cannot be taken back. */
export function ConfirmDialog({
  title,
  action,
  typeDelete = false,
  confirm,
  onConfirmed,
  onClose,
  children,
}: {
  title: string;
  /** The words on the button. */
  action: string;
  typeDelete?: boolean;
  confirm: () => Promise<Outcome>;
  onConfirmed: () => void;
  onClose: () => void;
  /** What will happen. */
  children: ReactNode;
}): ReactElement {
  const form = useForm({ defaultValues: { word: "" } });
  const word = useWatch({ control: form.control, name: "word" });
  return (
    <Dialog title={title} description={children} onClose={onClose}>
      <Form
        form={form}
        warnUnsaved={false}
        save={confirm}
        onSaved={() => {
          onClose();
          onConfirmed();
        }}
        className="space-y-4"
      >
        {typeDelete && (
          <TextField control={form.control} name="word" label="Type DELETE to confirm" />
        )}
        <DialogActions>
          <SubmitButton variant="danger" disabled={typeDelete && word.trim() !== "DELETE"}>
            {action}
          </SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
