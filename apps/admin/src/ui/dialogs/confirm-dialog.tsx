import type { ReactElement, ReactNode } from "react";
import { useForm, useWatch } from "react-hook-form";
import { Form, SubmitButton } from "../forms/form";
import { TextField } from "../forms/form-fields";
import type { Outcome } from "../outcome";
import { Dialog, DialogActions } from "./dialog";

/** Asks before something that cannot be undone. */
export function ConfirmDialog<Result extends Outcome>({
  title,
  action,
  variant = "danger",
  typeDelete = false,
  confirm,
  onConfirmed,
  onClose,
  children,
}: {
  title: string;
  /** The button's label. */
  action: string;
  variant?: "danger" | "primary";
  typeDelete?: boolean;
  confirm: () => Promise<Result>;
  onConfirmed: (result: Result) => void;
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
        onSaved={(result) => {
          onClose();
          onConfirmed(result);
        }}
        className="space-y-4"
      >
        {typeDelete && (
          <TextField control={form.control} name="word" label="Type DELETE to confirm" />
        )}
        <DialogActions>
          <SubmitButton variant={variant} disabled={typeDelete && word.trim() !== "DELETE"}>
            {action}
          </SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
