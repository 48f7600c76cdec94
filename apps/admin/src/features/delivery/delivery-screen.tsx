"use client";

import { CircleCheck } from "lucide-react";
import Link from "next/link";
import type { ReactElement } from "react";
import { useQuery } from "urql";
import { QueryView } from "@/graphql/query-view";
import { usePolling } from "@/graphql/use-polling";
import { Switch } from "@/ui/forms/switch";
import { Card } from "@/ui/layout/card";
import { routes } from "@/ui/navigation/routes";
import { useTitle } from "@/ui/navigation/use-title";
import { toastOutcome } from "@/ui/outcome";
import { ActivityQuery, refreshSeconds } from "./activity";
import { BlockedMessages } from "./blocked-messages";
import { FailedJobs } from "./failed-jobs";
import { Figures } from "./figures";
import { LimitWaits } from "./limit-waits";
import { ProblemMessages } from "./problem-messages";
import { SendingStateQuery, setPaused, type SendingState } from "./sending-state";
import { WaitingWorkers } from "./waiting-workers";
import { Workers } from "./workers";

export function DeliveryScreen(): ReactElement {
  useTitle("Delivery");
  const query = useQuery({ query: SendingStateQuery });
  usePolling(query, refreshSeconds);
  return <QueryView query={query}>{(state) => <Overview state={state} />}</QueryView>;
}

function Overview({ state }: { state: SendingState }): ReactElement {
  const query = useQuery({ query: ActivityQuery });
  usePolling(query, refreshSeconds);
  return (
    <QueryView query={query} nested>
      {({ delivery: activity }) => (
        <div className="space-y-8">
          <div className="space-y-3">
            {activity.limitWaits.length > 0 && <LimitWaits waits={activity.limitWaits} />}
            <Figures state={state} activity={activity} />
            <PauseSwitch paused={state.sendingSettings.paused} />
          </div>
          {activity.waitingWorkers.length > 0 && (
            <WaitingWorkers workers={activity.waitingWorkers} />
          )}
          {activity.failedCount + activity.unknownCount === 0 && <NoProblems />}
          {activity.failedCount > 0 && <ProblemMessages status="FAILED" />}
          {activity.unknownCount > 0 && <ProblemMessages status="UNKNOWN" />}
          {activity.blockedCount > 0 && <BlockedMessages count={activity.blockedCount} />}
          {activity.failedJobs.length > 0 && <FailedJobs jobs={activity.failedJobs} />}
          {activity.workers.length > 0 && <Workers workers={activity.workers} />}
        </div>
      )}
    </QueryView>
  );
}

function PauseSwitch({ paused }: { paused: boolean }): ReactElement {
  return (
    <Card className="p-4">
      <Switch
        label="Pause all sending"
        hint={
          <>
            Emails wait and none is lost. When you resume, nobody gets a pile of overdue follow-ups.
            To slow down instead,{" "}
            <Link href={routes.sendingSettings} className="link">
              set a limit
            </Link>
            .
          </>
        }
        checked={paused}
        onChange={(pause) =>
          void toastOutcome(setPaused(pause), pause ? "Sending paused" : "Sending resumed")
        }
      />
    </Card>
  );
}

function NoProblems(): ReactElement {
  return (
    <p className="flex gap-2 text-muted">
      <CircleCheck className="mt-0.5 size-4 shrink-0 text-accent" />
      No failed emails are waiting for you. Any that fail show up here, with the reason.
    </p>
  );
}
