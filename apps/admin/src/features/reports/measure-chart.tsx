import dynamic from "next/dynamic";
import { ToggleGroup } from "radix-ui";
import { useState, type ReactElement } from "react";
import { formatNumber } from "@/ui/format";
import { Card } from "@/ui/layout/card";
import { chartBars } from "./chart-bars";
import type { Day } from "./report";

// The numbers should not wait for the charting library.
const BarChart = dynamic(async () => (await import("@/ui/data-display/bar-chart")).BarChart);

export interface Measure {
  label: string;
  total: number;
  hint: string;
  valueOf: (day: Day) => number;
  kind?: "level";
}

/** Headline numbers, and the chosen one over time. */
export function MeasureChart({
  measures,
  days,
}: {
  measures: readonly [Measure, ...Measure[]];
  days: readonly Day[];
}): ReactElement {
  const [chosen, setChosen] = useState("");
  const { label, valueOf, kind } = measures.find((each) => each.label === chosen) ?? measures[0];
  const bars = chartBars(days, valueOf, kind);
  return (
    <Card className="p-2">
      <ToggleGroup.Root
        type="single"
        aria-label="Chart"
        value={label}
        onValueChange={(next) => next && setChosen(next)}
        className="grid grid-cols-3 gap-1 lg:auto-cols-fr lg:grid-flow-col lg:grid-cols-none"
      >
        {measures.map((measure) => (
          <ToggleGroup.Item
            key={measure.label}
            value={measure.label}
            className="group flex min-w-0 flex-col rounded-lg p-2 text-left hover:bg-canvas data-[state=on]:bg-sunken sm:px-3"
          >
            <span className="text-[13px] font-medium text-muted group-data-[state=on]:text-accent">
              {measure.label}
            </span>
            <span className="text-xl/8 font-semibold tabular-nums">
              {formatNumber(measure.total)}
            </span>
            <span className="text-xs text-muted tabular-nums">{measure.hint}</span>
          </ToggleGroup.Item>
        ))}
      </ToggleGroup.Root>
      <div className="h-48 px-2 pt-4 pb-1">
        {bars.some(({ value }) => value !== 0) ? (
          <BarChart
            label={`${label} over time`}
            bars={bars}
            asArea={kind === "level"}
            describe={(value) => `${formatNumber(value)} ${label.toLowerCase()}`}
          />
        ) : (
          <p className="grid h-full place-items-center text-muted">None in this period.</p>
        )}
      </div>
    </Card>
  );
}
