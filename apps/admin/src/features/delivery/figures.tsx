import clsx from "clsx";
import type { ReactElement } from "react";
import { priorities } from "@/features/messages/priorities";
import { Card } from "@/ui/card";
import { formatNumber } from "@/ui/wording";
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
          <Figure key={priority} value={count} {...priorities[priority]} />
        ))}
      </Group>
      <Group title="Going out">
        <Figure label="Per minute" value={messagesPerMinute} hint="Passed to the provider" />
        <Figure label="Right now" value={sendingCount} hint="Being sent" />
        <Figure
          label="Workers"
          value={workerCount}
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
      <dl className="grid grid-cols-3 gap-3">{children}</dl>
    </Card>
  );
}

function Figure({
  label,
  value,
  hint,
  alarming,
}: {
  label: string;
  value: number;
  hint: string;
  alarming?: boolean;
}): ReactElement {
  const quiet = alarming ? "text-danger" : "text-muted";
  return (
    <div>
      <dt className={clsx("text-[13px] font-medium", quiet)}>{label}</dt>
      <dd className={clsx("text-xl/8 font-semibold tabular-nums", alarming && "text-danger")}>
        {formatNumber(value)}
      </dd>
      <dd className={clsx("text-xs", quiet)}>{hint}</dd>
    </div>
  );
}
