import type { ReactElement } from "react";
import { BarList } from "@/ui/data-display/bar-list";
import { Stat, Stats } from "@/ui/data-display/stats";
import { formatNumber, formatPercent } from "@/ui/format";
import { Card } from "@/ui/layout/card";
import { Panel } from "@/ui/layout/panel";
import { rateInWords, shareOfSent } from "./measures";
import { RatesNote } from "./rates-note";
import type { Figures } from "./report";

/** The delivery and engagement figures of one email. */
export function EmailReport({
  figures,
  topLinks,
}: {
  figures: Figures;
  topLinks: readonly { url: string; clicked: number }[];
}): ReactElement {
  const ofSent = (count: number) => ({
    value: formatNumber(count),
    hint: shareOfSent(count, figures),
  });
  return (
    <>
      <Panel title="Report">
        <Card className="p-4">
          <Stats className="grid-cols-2 sm:grid-cols-3 lg:grid-cols-6">
            <Stat
              label="Opened"
              value={formatNumber(figures.opened)}
              hint={rateInWords(figures.openRate, figures.openable)}
            />
            <Stat
              label="Clicked"
              value={formatNumber(figures.clicked)}
              hint={rateInWords(figures.clickRate, figures.clickable)}
            />
            <Stat label="Delivered" {...ofSent(figures.delivered)} />
            <Stat label="Bounced" {...ofSent(figures.bounced)} />
            <Stat label="Unsubscribed" {...ofSent(figures.unsubscribed)} />
            <Stat label="Marked as spam" {...ofSent(figures.complained)} />
          </Stats>
        </Card>
        <RatesNote figures={figures} />
      </Panel>
      {topLinks.length > 0 && (
        <Panel
          title="Top links"
          description="How many people followed each, and their share of all who clicked."
        >
          <Card className="p-4">
            <BarList
              label="Top links"
              items={topLinks.map(({ url, clicked }) => ({
                label: url.replace(/^https?:\/\//, ""),
                value: clicked,
                note: figures.clicked > 0 ? formatPercent(clicked / figures.clicked) : undefined,
              }))}
            />
          </Card>
        </Panel>
      )}
    </>
  );
}
