import type { ReactElement } from "react";
import { formatNumber } from "../wording";

export interface Share {
  label: string;
  value: number;
  /** Beside the number, such as a percentage. */
  note?: string;
}

/** Labelled amounts, each with a bar in proportion to the largest. */
export function ShareBars({
  label,
  shares,
}: {
  label: string;
  shares: readonly Share[];
}): ReactElement {
  const largest = Math.max(1, ...shares.map(({ value }) => value));
  return (
    <ol aria-label={label} className="space-y-3">
      {shares.map((share, index) => (
        <li key={index}>
          <p className="mb-1 flex items-baseline gap-2 text-[13px]">
            <span title={share.label} className="min-w-0 flex-1 truncate">
              {share.label}
            </span>
            <span className="font-semibold tabular-nums">{formatNumber(share.value)}</span>
            {share.note && (
              <span className="w-11 text-right text-muted tabular-nums">{share.note}</span>
            )}
          </p>
          <div className="h-1.5 overflow-hidden rounded-full bg-sunken">
            <div
              className="h-full rounded-full bg-accent"
              style={{ width: `${(share.value / largest) * 100}%` }}
            />
          </div>
        </li>
      ))}
    </ol>
  );
}
