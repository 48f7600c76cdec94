import { Switch as Primitive } from "radix-ui";
import { useId, type ReactElement, type ReactNode } from "react";
import { useReadOnly } from "../read-only";

export function Switch({
  label,
  hint,
  checked,
  onChange,
}: {
  label: string;
  hint: ReactNode;
  checked: boolean;
  onChange: (checked: boolean) => void;
}): ReactElement {
  const id = useId();
  const readOnly = useReadOnly();
  return (
    <div className="flex items-start justify-between gap-6">
      <div>
        <label htmlFor={id} className="font-medium">
          {label}
        </label>
        <p id={`${id}-hint`} className="mt-0.5 text-[13px] text-muted">
          {hint}
        </p>
      </div>
      <Primitive.Root
        id={id}
        aria-describedby={`${id}-hint`}
        disabled={readOnly}
        checked={checked}
        onCheckedChange={onChange}
        className="mt-0.5 h-6 w-10 shrink-0 rounded-full bg-line-strong p-0.5 transition-colors disabled:opacity-50 data-[state=checked]:bg-accent"
      >
        <Primitive.Thumb className="block size-5 rounded-full bg-white shadow-sm transition-transform data-[state=checked]:translate-x-4" />
      </Primitive.Root>
    </div>
  );
}
