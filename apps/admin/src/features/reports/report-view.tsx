import type { ReactElement } from "react";
import { BarList } from "@/ui/data-display/bar-list";
import { formatPercent } from "@/ui/format";
import { Card } from "@/ui/layout/card";
import { Panel } from "@/ui/layout/panel";
import { MeasureChart } from "./measure-chart";
import { audienceMeasures, mailMeasures } from "./measures";
import { RatesNote } from "./rates-note";
import type { Report } from "./report";

const sources: Partial<Record<string, string>> = {
  FORM: "Sign-up form",
  ADMIN: "Added by hand",
  API: "API",
  IMPORT: "Import",
  PREFERENCES: "Preference page",
};

export function ReportView({
  report,
  audienceNote,
  picker,
}: {
  report: Report;
  audienceNote: string;
  picker: ReactElement;
}): ReactElement {
  return (
    <div className="space-y-6">
      <Panel title="Growth" description={audienceNote} actions={picker}>
        <div className="grid gap-3 lg:grid-cols-[minmax(0,1fr)_18rem]">
          <MeasureChart measures={audienceMeasures(report)} days={report.days} />
          <Card className="p-4">
            <h3 className="mb-3 text-[13px] font-medium text-muted">Sign-ups by source</h3>
            {report.joined === 0 && <p className="text-muted">Nobody joined in this period.</p>}
            <BarList
              label="Sign-ups by source"
              items={report.signUps.map(({ source, count }) => ({
                label: sources[source] ?? "Other",
                value: count,
                note: formatPercent(count / report.joined),
              }))}
            />
          </Card>
        </div>
      </Panel>
      <Panel
        title="Emails"
        description="Follow-ups and broadcasts, by the day on which they were sent."
      >
        <MeasureChart measures={mailMeasures(report)} days={report.days} />
        <RatesNote figures={report.mail} />
      </Panel>
    </div>
  );
}
