import clsx from "clsx";
import { CircleAlert } from "lucide-react";
import { useId, type ReactElement, type ReactNode } from "react";

export interface FieldText {
  label: string;
  hint?: ReactNode;
  optional?: boolean;
  className?: string;
}

interface ControlProps {
  id: string;
  "aria-invalid": boolean;
  "aria-describedby": string;
}

/** Ties a label, a hint and an error to the control that `children` renders. */
export function Field({
  label,
  hint,
  optional,
  error,
  className,
  children,
}: FieldText & { error?: string; children: (props: ControlProps) => ReactNode }): ReactElement {
  const id = useId();
  return (
    <div className={clsx("min-w-0", className)}>
      <div className="mb-1.5 flex items-baseline justify-between gap-2">
        <label htmlFor={id} className="font-medium">
          {label}
        </label>
        {optional && <span className="text-xs text-muted">Optional</span>}
      </div>
      {children({ id, "aria-invalid": Boolean(error), "aria-describedby": `${id}-note` })}
      <div id={`${id}-note`}>
        {error ? <FieldError>{error}</FieldError> : hint && <Hint>{hint}</Hint>}
      </div>
    </div>
  );
}

export function Hint({ children }: { children: ReactNode }): ReactElement {
  return <p className="mt-1.5 text-[13px] text-muted">{children}</p>;
}

export function FieldError({ children }: { children: ReactNode }): ReactElement {
  return (
    <p role="alert" className="mt-1.5 flex gap-1.5 text-[13px] wrap-anywhere text-danger">
      <CircleAlert className="mt-0.5 size-3.5 shrink-0" />
      {children}
    </p>
  );
}
