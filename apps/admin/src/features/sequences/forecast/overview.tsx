import dynamic from "next/dynamic";
import type { ReactElement } from "react";
import { useQuery } from "urql";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { Stat, Stats } from "@/ui/data-display/stats";
import { countOf, formatDay, formatNumber } from "@/ui/format";
import { Card } from "@/ui/layout/card";
import type { Sequence } from "../sequence";

// The timeline should not wait for the charting library.
const BarChart = dynamic(async () => (await import("@/ui/data-display/bar-chart")).BarChart);

const ForecastQuery = graphql(`
  query Forecast($id: ID!) {
    sequence(id: $id) {
      forecast {
        isEstimate
        days {
          date
          count
        }
      }
    }
  }
`);

/** A sequence's enrollment counts, and its forecast of sends. */
export function Overview({ sequence }: { sequence: Sequence }): ReactElement {
  const { active, paused, completed, stopped } = sequence.counts;
  const figures = { Waiting: active, Paused: paused, Finished: completed, "Ended early": stopped };
  return (
    <Card role="region" aria-label="Overview" className="mb-6 divide-y">
      <Stats className="grid-cols-[repeat(4,auto)] px-4 py-3 sm:grid-cols-4">
        {Object.entries(figures).map(([label, value]) => (
          <Stat key={label} label={label} value={formatNumber(value)} />
        ))}
      </Stats>
      <div className="px-4 py-3">
        <Forecast sequence={sequence} />
      </div>
    </Card>
  );
}

function Forecast({ sequence: { id, paused } }: { sequence: Sequence }): ReactElement {
  const query = useQuery({ query: ForecastQuery, variables: { id } });
  usePolling(query, 60);
  return (
    <QueryView query={query} nested>
      {({ sequence }) => {
        const { days = [], isEstimate = false } = sequence?.forecast ?? {};
        const total = days.reduce((sum, { count }) => sum + count, 0);
        if (total === 0) {
          return (
            <p className="text-[13px] text-muted">
              {paused
                ? "Nothing goes out while it is paused."
                : "Nothing is due in the next 14 days."}
            </p>
          );
        }
        return (
          <>
            <p className="text-[13px] text-muted">
              <strong className="font-semibold text-ink">
                {isEstimate && "About "}
                {countOf(total, "email")} in the next 14 days
              </strong>
              , not counting people who have yet to start.
            </p>
            <div className="mt-2 h-28">
              <BarChart
                label="Emails due on each of the next 14 days"
                describe={(count) => `${isEstimate ? "About " : ""}${countOf(count, "email")}`}
                bars={days.map(({ date, count }, index) => ({
                  label: formatDay(date, { weekday: "short", day: "numeric", month: "short" }),
                  tick:
                    index === 0 ? "Today" : formatDay(date, { weekday: "short", day: "numeric" }),
                  value: count,
                }))}
              />
            </div>
          </>
        );
      }}
    </QueryView>
  );
}
