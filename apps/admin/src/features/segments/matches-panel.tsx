import clsx from "clsx";
import type { ReactElement } from "react";
import { countOf, formatNumber } from "@/ui/format";
import { Card } from "@/ui/layout/card";
import type { Matches } from "./use-matches";

export function MatchesPanel({
  matches: { found, stale, blockedReason },
}: {
  matches: Matches;
}): ReactElement {
  const more = found?.count ? found.count - found.nodes.length : 0;
  return (
    <Card role="region" aria-label="Who matches" aria-busy={stale} className="min-w-0 p-4">
      <p
        role="status"
        className={clsx(
          found && "text-base font-semibold tabular-nums",
          (stale || !found) && "text-muted",
        )}
      >
        {found?.count === undefined
          ? (blockedReason ?? found?.placeholder ?? "Counting…")
          : countOf(found.count, "person matches", "people match")}
      </p>
      {found && found.nodes.length > 0 && (
        <ul className="mt-3 space-y-2 border-t pt-3 text-[13px]">
          {found.nodes.map(({ id, email, name }) => (
            <li key={id}>
              <p className="truncate font-medium">{email}</p>
              {name && <p className="truncate text-muted">{name}</p>}
            </li>
          ))}
          {more > 0 && <li className="text-muted">and {formatNumber(more)} more</li>}
        </ul>
      )}
    </Card>
  );
}
