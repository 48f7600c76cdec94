import clsx from "clsx";
import { ChevronDown, Search } from "lucide-react";
import type { ComponentProps, ReactElement } from "react";

// Phones zoom into any field whose text is smaller than 16 px.
const control =
  "w-full min-w-0 rounded-md border border-line-strong bg-surface px-2.5 text-base shadow-xs placeholder:text-muted/80 focus-visible:-outline-offset-1 disabled:bg-sunken aria-invalid:border-danger aria-invalid:outline-danger sm:text-sm";

export function Input({ className, ...rest }: ComponentProps<"input">): ReactElement {
  return <input className={clsx(control, "h-9", className)} {...rest} />;
}

export function Textarea({ className, ...rest }: ComponentProps<"textarea">): ReactElement {
  return <textarea rows={2} className={clsx(control, "block py-2", className)} {...rest} />;
}

export interface Choice<Value extends string = string> {
  value: Value;
  label: string;
}

/** The browser's own picker: it already has type-ahead, and suits each phone. */
export function Select({
  choices,
  className,
  ...rest
}: { choices: readonly Choice[] } & ComponentProps<"select">): ReactElement {
  return (
    <div className={clsx("relative", className)}>
      <select className={clsx(control, "h-9 appearance-none truncate pr-8")} {...rest}>
        {choices.map(({ value, label }) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
      <ChevronDown className="pointer-events-none absolute top-2.5 right-2.5 size-4 text-muted" />
    </div>
  );
}

export function SearchInput({
  label,
  className,
  ...rest
}: { label: string } & ComponentProps<"input">): ReactElement {
  return (
    <div className={clsx("relative", className)}>
      <Search className="pointer-events-none absolute top-2.5 left-2.5 size-4 text-muted" />
      <Input type="search" aria-label={label} placeholder={label} className="pl-8" {...rest} />
    </div>
  );
}
