import clsx from "clsx";
import { useId, type ReactElement, type ReactNode } from "react";
import { Card } from "./card";

/** One topic of a page that shows things, with its actions beside its title. */
export function Panel({
  title,
  description,
  actions,
  children,
}: {
  title: string;
  description?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}): ReactElement {
  const id = useId();
  return (
    <section aria-labelledby={id} className="min-w-0">
      <div className="mb-2.5 flex flex-wrap items-end justify-between gap-x-6 gap-y-2">
        <div className="min-w-0 flex-1 basis-72">
          <h2 id={id} className="font-semibold">
            {title}
          </h2>
          {description && <p className="mt-0.5 text-[13px] text-muted">{description}</p>}
        </div>
        {actions && <div className="flex gap-2">{actions}</div>}
      </div>
      {children}
    </section>
  );
}

/** For rows whose text is too long for a table's cell. */
export function Rows({ children }: { children: ReactNode }): ReactElement {
  return (
    <Card>
      <ul className="divide-y">{children}</ul>
    </Card>
  );
}

export function Row({
  aside,
  menu,
  children,
}: {
  /** Beside the text, or below it on a phone. */
  aside?: ReactNode;
  /** Always beside the text. */
  menu?: ReactNode;
  children: ReactNode;
}): ReactElement {
  return (
    <li
      className={clsx("flex gap-x-6 gap-y-2 px-4 py-3 sm:items-center", aside && "max-sm:flex-col")}
    >
      <div className="min-w-0 flex-1 space-y-0.5 wrap-anywhere">{children}</div>
      {aside && <div className="flex shrink-0 gap-2 text-[13px]">{aside}</div>}
      {menu}
    </li>
  );
}
