import { useEffect, useEffectEvent, useRef, useState } from "react";
import { useFormState, useWatch, type FieldValues, type UseFormReturn } from "react-hook-form";
import { settle, type Outcome } from "@/ui/outcome";

const PAUSE_MILLISECONDS = 1200;
const RETRY_MILLISECONDS = 10_000;

export interface Autosave {
  /** For `SaveBar`. Missing until there is something to say. */
  status?: string;
  /** Runs a write after those before it, so that an older draft never lands on a newer one. */
  inTurn: <Result>(write: () => Promise<Result>) => Promise<Result>;
}

/** Saves the form whenever typing pauses. It moves no focus, and marks no field. */
export function useAutosave<Values extends FieldValues>(
  form: UseFormReturn<Values>,
  /** Null where the form must be saved by hand, such as once it is published. */
  save: ((values: Values) => Promise<Outcome>) | null,
): Autosave {
  const queue = useRef<Promise<unknown>>(Promise.resolve());
  const [last, setLast] = useState<{ failure?: string }>();
  const written = JSON.stringify(useWatch({ control: form.control }));
  const { isDirty, isSubmitting } = useFormState({ control: form.control });
  const isDue = save !== null && isDirty && !isSubmitting;

  function inTurn<Result>(write: () => Promise<Result>): Promise<Result> {
    const result = queue.current.then(write);
    queue.current = result.catch(() => undefined);
    return result;
  }

  /** Resolves to whether it was saved. */
  const saveNow = useEffectEvent(() =>
    inTurn(async () => {
      if (!save) return true;
      const values = structuredClone(form.getValues());
      const [error] = (await settle(save(values))).userErrors;
      // Whatever was typed while the request ran still counts as unsaved.
      if (!error) form.resetDefaultValues(values);
      setLast({ failure: error?.message });
      return !error;
    }),
  );

  useEffect(() => {
    if (!isDue) return;
    let isCurrent = true;
    let timer = setTimeout(attempt, PAUSE_MILLISECONDS);
    function attempt(): void {
      void saveNow().then((saved) => {
        if (!saved && isCurrent) timer = setTimeout(attempt, RETRY_MILLISECONDS);
      });
    }
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [isDue, written]);

  if (!save || (!last && !isDirty)) return { inTurn };
  if (!isDirty) return { inTurn, status: "Draft saved" };
  return { inTurn, status: last?.failure ? `Not saved. ${last.failure}` : "Saving…" };
}
