import type { ReactElement } from "react";
import { Area, Bar, CartesianGrid, ComposedChart as Chart, Tooltip, XAxis, YAxis } from "recharts";
import { formatCompact } from "../format";

export interface ChartBar {
  /** The full label, unique among the bars. */
  label: string;
  /** Short, for the axis, which shows as many as fit. */
  tick: string;
  value: number;
}

const axis = {
  axisLine: false,
  tickLine: false,
  tick: { fill: "var(--color-muted)", fontSize: 11 },
};

/**
 * Fills its parent's height. Arrow keys move between the bars, and screen readers also get a table.
 */
export function BarChart({
  label,
  bars,
  describe,
  asArea = false,
}: {
  label: string;
  bars: readonly ChartBar[];
  /** A value with its unit: "12 emails". */
  describe: (value: number) => string;
  /** For a level that rises and falls, such as the size of a list. */
  asArea?: boolean;
}): ReactElement {
  const barOf = (name: unknown): ChartBar | undefined => bars.find((bar) => bar.label === name);
  return (
    <div className="relative h-full">
      <Chart
        responsive
        aria-label={label}
        data={bars}
        margin={{ top: 6, right: 0, bottom: 0, left: 0 }}
        className="size-full"
      >
        <CartesianGrid vertical={false} stroke="var(--color-line)" />
        <XAxis
          {...axis}
          dataKey="label"
          height={22}
          interval="equidistantPreserveStart"
          minTickGap={12}
          tickFormatter={(name) => barOf(name)?.tick ?? ""}
        />
        <YAxis
          {...axis}
          width="auto"
          allowDecimals={false}
          tickCount={3}
          tickFormatter={formatCompact}
        />
        <Tooltip
          isAnimationActive={false}
          cursor={{ fill: "var(--color-sunken)", stroke: "none" }}
          content={({ label: name }) => {
            const bar = barOf(name);
            return (
              bar && (
                <p
                  role="status"
                  className="rounded-md border bg-surface px-2.5 py-1.5 text-xs shadow-lg"
                >
                  <span className="block text-muted">{bar.label}</span>
                  <span className="font-semibold">{describe(bar.value)}</span>
                </p>
              )
            );
          }}
        />
        {asArea ? (
          <Area
            dataKey="value"
            stroke="var(--color-accent)"
            strokeWidth={2}
            fill="var(--color-accent)"
            fillOpacity={0.12}
            isAnimationActive={false}
          />
        ) : (
          <Bar
            dataKey="value"
            fill="var(--color-accent)"
            radius={[3, 3, 0, 0]}
            maxBarSize={28}
            isAnimationActive={false}
          />
        )}
      </Chart>
      <div className="sr-only">
        <table aria-label={label}>
          <tbody>
            {bars.map((bar) => (
              <tr key={bar.label}>
                <th scope="row">{bar.label}</th>
                <td>{describe(bar.value)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}
