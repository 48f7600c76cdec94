import type { ReactElement } from "react";
import { EmailReport } from "@/features/reports/email-report";
import { Notice } from "@/ui/feedback/notice";
import { PageHeader } from "@/ui/layout/page-header";
import { routes } from "@/ui/navigation/routes";
import { useTitle } from "@/ui/navigation/use-title";
import type { Broadcast } from "./broadcast";
import { audienceInWords, scheduleInWords } from "./broadcast-in-words";
import { BroadcastMenu } from "./broadcast-menu";
import { Controls } from "./controls";
import { Progress } from "./progress";
import { StatusBadge } from "./status-badge";
import { WebVersion } from "./web-version";

/** A broadcast that is no longer a draft. */
export function Overview({ broadcast }: { broadcast: Broadcast }): ReactElement {
  const { name, status, pauseReason, startedAt, figures, topLinks } = broadcast;
  useTitle(name, "Broadcasts");
  return (
    <>
      <PageHeader
        title={name}
        badge={<StatusBadge broadcast={broadcast} />}
        description={`To ${audienceInWords(broadcast)}`}
        back={{ href: routes.broadcasts, label: "Broadcasts" }}
      >
        {/* On a phone, buttons get a row of their own. */}
        <div className="flex items-center gap-2 has-[button+button]:max-sm:min-w-40">
          <Controls broadcast={broadcast} />
          <BroadcastMenu broadcast={broadcast} />
        </div>
      </PageHeader>
      <div className="space-y-6">
        {pauseReason && (
          <Notice tone="warning">
            <p className="font-semibold">This broadcast paused itself</p>
            {pauseReason}
          </Notice>
        )}
        {!startedAt && !pauseReason && (
          <Notice>
            {status === "CANCELLED" && "It was cancelled before it started, so nobody got it."}
            {status === "PAUSED" &&
              `It was set for ${scheduleInWords(broadcast)}, and will not start until you resume it.`}
            {status === "SCHEDULED" &&
              `It goes out on ${scheduleInWords(broadcast)}. Who gets it is worked out when it starts.`}
          </Notice>
        )}
        {startedAt && <Progress broadcast={broadcast} />}
        {figures.sent > 0 && <EmailReport figures={figures} topLinks={topLinks} />}
        <WebVersion broadcast={broadcast} />
      </div>
    </>
  );
}
