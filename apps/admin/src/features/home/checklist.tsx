import clsx from "clsx";
import { Check } from "lucide-react";
import type { ReactElement } from "react";
import { ButtonLink } from "@/ui/buttons/button";
import { Card } from "@/ui/layout/card";
import type { Step } from "./first-steps";

export function Checklist({ steps }: { steps: readonly Step[] }): ReactElement {
  const doneCount = steps.filter(({ done }) => done).length;
  const next = steps.find(({ done }) => !done);
  return (
    <Card role="region" aria-label="First steps">
      <div className="flex flex-wrap items-center justify-between gap-x-6 gap-y-3 p-4 sm:p-5">
        <div>
          <h2 className="text-base font-semibold">Send your first email</h2>
          <p className="mt-0.5 text-muted">
            A few minutes, from nothing to a welcome email that sends itself.
          </p>
        </div>
        <p className="flex items-center gap-3 text-[13px] text-muted tabular-nums">
          <span className="h-1.5 w-24 overflow-hidden rounded-full bg-sunken">
            <span
              className="block h-full bg-accent"
              style={{ width: `${(doneCount / steps.length) * 100}%` }}
            />
          </span>
          {doneCount} of {steps.length} done
        </p>
      </div>
      <ol>
        {steps.map((step, index) => (
          <li key={step.title} className="flex gap-3 border-t p-4 sm:px-5">
            <span
              className={clsx(
                "grid size-6 shrink-0 place-items-center rounded-full text-xs font-semibold",
                step.done ? "bg-accent text-on-accent" : "border",
                !step.done &&
                  (step === next ? "border-accent text-accent" : "border-line-strong text-muted"),
              )}
            >
              {step.done ? <Check role="img" aria-label="Done" className="size-3.5" /> : index + 1}
            </span>
            <div className="flex flex-1 flex-wrap items-center justify-between gap-x-6 gap-y-3">
              <div className="flex-1 basis-64">
                <h3 className={clsx("leading-6 font-medium", step.done && "text-muted")}>
                  {step.title}
                </h3>
                {!step.done && <p className="text-[13px] text-muted">{step.description}</p>}
              </div>
              {step === next && step.action && (
                <ButtonLink href={step.action.href} variant="primary">
                  {step.action.label}
                </ButtonLink>
              )}
            </div>
          </li>
        ))}
      </ol>
    </Card>
  );
}
