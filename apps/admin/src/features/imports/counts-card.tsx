import type { ReactElement } from "react";
import { Stat, Stats } from "@/ui/data-display/stats";
import { formatNumber } from "@/ui/format";
import { Card } from "@/ui/layout/card";

/** Numbers side by side, each under its label. */
export function CountsCard({ counts }: { counts: Record<string, number> }): ReactElement {
  return (
    <Card>
      <Stats className="grid-cols-2 p-4 sm:grid-cols-[repeat(auto-fit,minmax(8rem,1fr))]">
        {Object.entries(counts).map(([label, count]) => (
          <Stat key={label} label={label} value={formatNumber(count)} />
        ))}
      </Stats>
    </Card>
  );
}
