import type { ReactElement } from "react";
import { priorities } from "@/features/messages/priorities";
import { Stat, Stats } from "@/ui/data-display/stats";
import { formatNumber } from "@/ui/format";
import { Card } from "@/ui/layout/card";
import type { Activity } from "./activity";
import type { SendingState } from "./sending-state";

export function Figures({
  state: {
    delivery: { queues, workerCount },
  },
  activity: { messagesPerMinute, sendingCount },
}: {
  state: SendingState;
  activity: Activity;
}): ReactElement {
  return (
    <div className="grid gap-3 lg:grid-cols-2">
      <Group title="Waiting, by priority">
        {queues.map(({ priority, count }) => (
          <Stat key={priority} value={formatNumber(count)} {...priorities[priority]} />
        ))}
      </Group>
      <Group title="Going out">
        <Stat
          label="Per minute"
          value={formatNumber(messagesPerMinute)}
          hint="Passed to the provider"
        />
        <Stat label="Right now" value={formatNumber(sendingCount)} hint="Being sent" />
        <Stat
          label="Workers"
          value={formatNumber(workerCount)}
          alarming={workerCount === 0}
          hint={workerCount === 0 ? "Nothing can be sent" : "Running"}
        />
      </Group>
    </div>
  );
}

function Group({ title, children }: { title: string; children: ReactElement[] }): ReactElement {
  return (
    <Card role="group" aria-label={title} className="p-4">
      <h2 className="mb-3 font-semibold">{title}</h2>
      <Stats className="grid-cols-3">{children}</Stats>
    </Card>
  );
}
