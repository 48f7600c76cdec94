import { useEffect, useEffectEvent, useRef, useState } from "react";
import { useFormState, useWatch, type FieldValues, type UseFormReturn } from "react-hook-form";
import { catchAsOutcome, type Outcome } from "@/ui/outcome";

const DEBOUNCE_MILLISECONDS = 1200;
const RETRY_MILLISECONDS = 10_000;

interface Autosave {
  /** For `SaveBar`. Undefined until the form has been edited. */
  status?: string;
  /** Runs a write after those before it, so that an older draft never overwrites a newer one. */
  enqueue: <Result>(write: () => Promise<Result>) => Promise<Result>;
}

/** Saves the form whenever typing pauses. It never moves the focus or sets a field error. */
export function useAutosave<Values extends FieldValues>(
  form: UseFormReturn<Values>,
  /** Null where the form must be saved by hand, such as once it is published. */
  save: ((values: Values) => Promise<Outcome>) | null,
): Autosave {
  const queue = useRef<Promise<unknown>>(Promise.resolve());
  const [last, setLast] = useState<{ failure?: string }>();
  const serialized = JSON.stringify(useWatch({ control: form.control }));
  const { isDirty, isSubmitting } = useFormState({ control: form.control });
  const isDue = save !== null && isDirty && !isSubmitting;

  function enqueue<Result>(write: () => Promise<Result>): Promise<Result> {
    const result = queue.current.then(write);
    queue.current = result.catch(() => undefined);
    return result;
  }

  /** Resolves to whether it was saved. */
  const saveNow = useEffectEvent(() =>
    enqueue(async () => {
      if (!save) return true;
      const values = structuredClone(form.getValues());
      const [error] = (await catchAsOutcome(save(values))).userErrors;
      // Whatever was typed while the request ran still counts as unsaved.
      if (!error) form.resetDefaultValues(values);
      setLast({ failure: error?.message });
      return !error;
    }),
  );

  useEffect(() => {
    if (!isDue) return;
    let isCurrent = true;
    let timer = setTimeout(attempt, DEBOUNCE_MILLISECONDS);
    function attempt(): void {
      void saveNow().then((saved) => {
        if (!saved && isCurrent) timer = setTimeout(attempt, RETRY_MILLISECONDS);
      });
    }
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [isDue, serialized]);

  if (!save || (!last && !isDirty)) return { enqueue };
  if (!isDirty) return { enqueue, status: "Draft saved" };
  return { enqueue, status: last?.failure ? `Not saved. ${last.failure}` : "Saving…" };
}
