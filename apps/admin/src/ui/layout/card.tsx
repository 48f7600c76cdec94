import clsx from "clsx";
import { useId, type ComponentProps, type ReactElement, type ReactNode } from "react";

export function Card({ className, ...rest }: ComponentProps<"div">): ReactElement {
  return <div className={clsx("rounded-xl border bg-surface shadow-xs", className)} {...rest} />;
}

/** One topic of a settings page: what it is about on the left, its fields on the right. */
export function Section({
  title,
  description,
  stacked,
  children,
}: {
  title: string;
  description: ReactNode;
  /** Puts the title and description above, for content that needs the whole width. */
  stacked?: boolean;
  children: ReactNode;
}): ReactElement {
  const id = useId();
  return (
    <section
      aria-labelledby={id}
      className={clsx("grid gap-x-10 gap-y-3 pb-8", !stacked && "lg:grid-cols-[16rem_1fr]")}
    >
      <div>
        <h2 id={id} className="font-semibold">
          {title}
        </h2>
        <p className="mt-1 text-[13px] text-muted">{description}</p>
      </div>
      <Card className="min-w-0 space-y-5 p-4 sm:p-5">{children}</Card>
    </section>
  );
}
