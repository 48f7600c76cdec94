import { RotateCw } from "lucide-react";
import Link from "next/link";
import type { ReactElement } from "react";
import { mutate } from "@/graphql/client";
import { ActionButton } from "@/ui/buttons/action-button";
import { Stat, Stats } from "@/ui/data-display/stats";
import { ProgressBar } from "@/ui/feedback/progress-bar";
import { countOf, formatDateTime, formatNumber } from "@/ui/format";
import { Card } from "@/ui/layout/card";
import { routes } from "@/ui/navigation/routes";
import type { Broadcast } from "./broadcast";
import { paceInWords, scheduleInWords } from "./broadcast-in-words";
import { RetryFailures } from "./broadcast-operations";

const outcomes = [
  { name: "sent", label: "Sent", status: "SENT", hint: "Taken by the provider" },
  { name: "queued", label: "Waiting", status: "QUEUED", hint: "Yet to go" },
  { name: "failed", label: "Failed", status: "FAILED", hint: "Could not be sent" },
  { name: "skipped", label: "Skipped", status: "SKIPPED", hint: "Left, or cancelled" },
  { name: "unknown", label: "Unknown", status: "UNKNOWN", hint: "May have gone out" },
] as const;

/** Every recipient is counted under one outcome. */
export function Progress({ broadcast }: { broadcast: Broadcast }): ReactElement {
  const { id, status, counts, pace, startedAt, localSendAt } = broadcast;
  const done = counts.total - counts.queued;
  const words = [`${formatNumber(done)} of ${formatNumber(counts.total)}`, paceInWords(pace)];
  return (
    <Card role="region" aria-label="Progress" className="space-y-4 p-4">
      {status === "SENDING" || status === "PAUSED" ? (
        <ProgressBar
          label={status === "PAUSED" ? "Paused" : "Sending"}
          share={counts.total > 0 ? done / counts.total : null}
        >
          {words.filter(Boolean).join(" · ")}
        </ProgressBar>
      ) : (
        <p className="flex flex-wrap justify-between gap-x-4">
          <span className="font-medium">{countOf(counts.total, "recipient")}</span>
          <span className="text-[13px]/5 text-muted">
            {startedAt && `Started ${formatDateTime(startedAt)}`}
          </span>
        </p>
      )}
      {localSendAt && status === "SENDING" && (
        <p className="text-[13px] text-muted">Each email waits for {scheduleInWords(broadcast)}.</p>
      )}
      <Stats className="grid-cols-3 lg:grid-cols-5">
        {outcomes.map(({ name, label, hint, ...outcome }) => (
          <Stat
            key={name}
            label={label}
            hint={hint}
            value={
              counts[name] === 0 ? (
                0
              ) : (
                <Link
                  href={routes.messagesOf(id, outcome.status)}
                  aria-label={`${formatNumber(counts[name])} ${label.toLowerCase()}: see who`}
                  className="rounded-sm underline decoration-line-strong decoration-1 underline-offset-4 hover:decoration-accent"
                >
                  {formatNumber(counts[name])}
                </Link>
              )
            }
          />
        ))}
      </Stats>
      {counts.failed > 0 && status !== "CANCELLED" && (
        <ActionButton
          icon={RotateCw}
          act={() => mutate(RetryFailures, { id })}
          success="The failed emails are queued again"
        >
          Retry {countOf(counts.failed, "failed email")}
        </ActionButton>
      )}
    </Card>
  );
}
