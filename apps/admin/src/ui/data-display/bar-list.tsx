import type { ReactElement } from "react";
import { formatNumber } from "../format";

interface BarListItem {
  label: string;
  value: number;
  /** Beside the number, such as a percentage. */
  note?: string;
}

/** Labelled amounts, each with a bar in proportion to the largest. */
export function BarList({
  label,
  items,
}: {
  label: string;
  items: readonly BarListItem[];
}): ReactElement {
  const largest = Math.max(1, ...items.map(({ value }) => value));
  return (
    <ol aria-label={label} className="space-y-3">
      {items.map((item, index) => (
        <li key={index}>
          <p className="mb-1 flex items-baseline gap-2 text-[13px]">
            <span title={item.label} className="min-w-0 flex-1 truncate">
              {item.label}
            </span>
            <span className="font-semibold tabular-nums">{formatNumber(item.value)}</span>
            {item.note && (
              <span className="w-11 text-right text-muted tabular-nums">{item.note}</span>
            )}
          </p>
          <div className="h-1.5 overflow-hidden rounded-full bg-sunken">
            <div
              className="h-full rounded-full bg-accent"
              style={{ width: `${(item.value / largest) * 100}%` }}
            />
          </div>
        </li>
      ))}
    </ol>
  );
}
