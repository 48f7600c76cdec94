import clsx from "clsx";
import { useEffect, useRef, type ReactElement, type ReactNode } from "react";
import {
  FormProvider,
  get,
  useFormState,
  type FieldPath,
  type FieldValues,
  type UseFormReturn,
} from "react-hook-form";
import { Button } from "../buttons/button";
import { Notice } from "../feedback/notice";
import { catchAsOutcome, type Outcome, type UserError } from "../outcome";
import { useReadOnly } from "../read-only";
import { Editable } from "./editable";
import { useUnsavedWarning } from "./use-unsaved-warning";

interface FormProps<Values extends FieldValues, Result extends Outcome> {
  form: UseFormReturn<Values>;
  /**
   * `intent` is the `value` of the submit button that was pressed. Null leaves the form unsaved.
   */
  save: (values: Values, intent?: string) => Promise<Result | null>;
  onSaved?: (result: Result, intent?: string) => void;
  /** Off for forms that take seconds to fill in again, such as signing in. */
  warnUnsaved?: boolean;
  /**
   * A viewer may use a preview's controls, and nothing inside a disabled fieldset can be enabled
   * again. So such a form is not disabled as a whole, and puts its fields in `Editable` itself.
   */
  hasPreview?: boolean;
  className?: string;
  children: ReactNode;
}

/** Saves, puts each of the API's errors at its field, and guards what has not been saved. */
export function Form<Values extends FieldValues, Result extends Outcome>({
  form,
  save,
  onSaved,
  warnUnsaved = true,
  hasPreview = false,
  className,
  children,
}: FormProps<Values, Result>): ReactElement {
  const element = useRef<HTMLFormElement>(null);
  const { isDirty, submitCount } = useFormState({ control: form.control });
  useUnsavedWarning(warnUnsaved && isDirty);

  useEffect(() => {
    if (submitCount === 0) return;
    element.current?.querySelector<HTMLElement>("[aria-invalid=true]")?.focus();
  }, [submitCount]);

  async function submit(values: Values, intent?: string): Promise<void> {
    const result = await catchAsOutcome(save(values, intent));
    if (!result) return;
    if (result.userErrors.length > 0) return showErrors(form, result.userErrors);
    // Whatever was typed while the request ran stays, and still counts as unsaved.
    form.resetDefaultValues(values);
    onSaved?.(result as Result, intent);
  }

  if (useReadOnly()) {
    const Frame = hasPreview ? "div" : Editable;
    return (
      <FormProvider {...form}>
        <Frame className={className}>{children}</Frame>
      </FormProvider>
    );
  }
  return (
    <FormProvider {...form}>
      <form
        ref={element}
        // If the page's script has not loaded yet, a password must not land in the URL.
        method="post"
        noValidate
        className={className}
        onSubmit={(event) => {
          // React passes a dialog's events up to the form that opened it.
          event.stopPropagation();
          const intent = event.nativeEvent.submitter?.getAttribute("value") ?? undefined;
          void form.handleSubmit((values) => submit(values, intent))(event);
        }}
      >
        {children}
      </form>
    </FormProvider>
  );
}

function showErrors<Values extends FieldValues>(
  form: UseFormReturn<Values>,
  errors: readonly UserError[],
): void {
  const unplaced: string[] = [];
  for (const { field, message } of errors.toReversed()) {
    if (field && get(form.getValues(), field) !== undefined) {
      form.setError(field as FieldPath<Values>, { message });
    } else {
      unplaced.unshift(message);
    }
  }
  if (unplaced.length > 0) form.setError("root", { message: unplaced.join(" ") });
}

/** Errors that belong to no field. Every form shows one, near its submit button. */
export function FormError(): ReactElement | null {
  const message = useFormState().errors.root?.message;
  return message ? <Notice tone="danger">{message}</Notice> : null;
}

export function SubmitButton(props: Parameters<typeof Button>[0]): ReactElement {
  const { isSubmitting } = useFormState();
  return <Button type="submit" variant="primary" busy={isSubmitting} {...props} />;
}

/** The footer of a long form. It stays in view once there is something to save, or if `pinned`. */
export function SaveBar({
  pinned,
  status,
  children,
}: {
  pinned?: boolean;
  /** The autosave status. */
  status?: string;
  children: ReactNode;
}): ReactElement | null {
  const { isDirty } = useFormState();
  if (useReadOnly()) return null;
  return (
    <div
      className={clsx(
        "bottom-0 z-10 -mx-1 space-y-3 border-t bg-canvas px-1 py-3",
        (pinned || isDirty) && "sticky",
      )}
    >
      <FormError />
      <div className="flex flex-wrap items-center justify-end gap-2">
        <p
          role="status"
          className={clsx(
            "min-w-0 flex-1 text-[13px] text-muted",
            status ? "max-sm:basis-full" : "max-sm:sr-only",
          )}
        >
          {status ?? (isDirty && "Unsaved changes")}
        </p>
        {children}
      </div>
    </div>
  );
}
