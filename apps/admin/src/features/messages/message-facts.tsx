import type { ReactElement } from "react";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { Card } from "@/ui/card";
import { Panel } from "@/ui/panel";
import { formatMoment, formatNumber } from "@/ui/wording";
import { priorities } from "./priorities";

export const MessageFacts = graphql(`
  fragment MessageFacts on Message {
    source
    priority
    failedAttempts
    providerId
    dueAt
    sentAt
    deliveredAt
    bouncedAt
    complainedAt
    dismissedAt
  }
`);

const kinds: Partial<Record<string, string>> = {
  CONFIRMATION: "Sign-up confirmation",
  FOLLOW_UP: "Follow-up",
  TEST: "Test",
};

export function Facts({ message }: { message: ResultOf<typeof MessageFacts> }): ReactElement {
  const moment = (instant: string | null): string | null => instant && formatMoment(instant);
  const facts = Object.entries({
    Kind: kinds[message.source],
    Priority: priorities[message.priority].label,
    Due: moment(message.dueAt),
    Sent: moment(message.sentAt),
    Delivered: moment(message.deliveredAt),
    Bounced: moment(message.bouncedAt),
    "Marked as spam": moment(message.complainedAt),
    Dismissed: moment(message.dismissedAt),
    "Failed tries": message.failedAttempts > 0 && formatNumber(message.failedAttempts),
    "Provider’s reference": message.providerId,
  }).filter(([, value]) => value);

  return (
    <Panel title="Details">
      <Card>
        <dl className="divide-y">
          {facts.map(([label, value]) => (
            <div key={label} className="grid grid-cols-[7.5rem_1fr] gap-3 px-4 py-2.5">
              <dt className="text-muted">{label}</dt>
              <dd className="wrap-anywhere">{value}</dd>
            </div>
          ))}
        </dl>
      </Card>
    </Panel>
  );
}
