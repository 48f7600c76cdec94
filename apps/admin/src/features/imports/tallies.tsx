import clsx from "clsx";
import type { ReactElement } from "react";
import { Card } from "@/ui/card";
import { formatNumber } from "@/ui/wording";

/** Numbers side by side, each under its label. */
export function Tallies({ counts }: { counts: Record<string, number> }): ReactElement {
  return (
    <Card>
      <dl className="grid grid-cols-2 gap-4 p-4 sm:grid-cols-[repeat(auto-fit,minmax(8rem,1fr))]">
        {Object.entries(counts).map(([label, count]) => (
          <div key={label}>
            <dt className="text-[13px] text-muted">{label}</dt>
            <dd className={clsx("text-xl font-semibold tabular-nums", count === 0 && "text-muted")}>
              {formatNumber(count)}
            </dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}
