import type { ReactElement } from "react";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { ActionButton } from "@/ui/buttons/action-button";
import { countOf, formatDateTime } from "@/ui/format";
import { Panel, Row, Rows } from "@/ui/layout/panel";
import type { Activity } from "./activity";

const RetryJob = graphql(`
  mutation RetryJob($name: String!) {
    jobRetry(name: $name) {
      userErrors {
        field
        message
      }
    }
  }
`);

const jobTitles: Partial<Record<string, string>> = {
  "delivery.send": "Sending emails",
  "delivery.recover": "Taking over from a stopped worker",
  "delivery.settle": "Asking the provider about unknown emails",
  "feedback.process": "Recording deliveries, bounces and complaints",
  "feedback.poll": "Reading the provider’s suppression list",
  "inbound.process": "Reading incoming mail",
  "inbound.collect": "Collecting mail from mailboxes",
  "sequences.advance": "Queueing follow-ups that are due",
  "broadcasts.run": "Queueing broadcasts",
  "bulk.run": "Applying an action to many subscribers",
  "imports.read": "Reading a file for import",
  "imports.apply": "Importing subscribers",
  "reports.tally": "Adding up figures for reports",
  "webhooks.deliver": "Posting events to webhooks",
  "broker.publish": "Publishing events to RabbitMQ",
  "events.prune": "Clearing out old events",
  "messages.prune": "Clearing out old messages",
  "totals.compact": "Adding up totals",
  housekeeping: "Clearing out old records",
};

export function FailedJobs({ jobs }: { jobs: Activity["failedJobs"] }): ReactElement {
  return (
    <Panel
      title="Failing jobs"
      description="Background work that went wrong. Each is tried again within a minute."
    >
      <Rows>
        {jobs.map(({ name, error, failures, failedAt }) => {
          const title = jobTitles[name] ?? name;
          const retry = (
            <ActionButton
              aria-label={`Retry now: ${title}`}
              act={() => mutate(RetryJob, { name })}
              success="Running it again"
            >
              Retry now
            </ActionButton>
          );
          return (
            <Row key={name} aside={retry}>
              <p className="font-medium">{title}</p>
              <p className="text-[13px] text-danger">{error}</p>
              <p className="text-[13px] text-muted">
                Failed{" "}
                {failures === 1 ? "once, on" : `${countOf(failures, "time")} in a row, last on`}{" "}
                {formatDateTime(failedAt)}
              </p>
            </Row>
          );
        })}
      </Rows>
    </Panel>
  );
}
