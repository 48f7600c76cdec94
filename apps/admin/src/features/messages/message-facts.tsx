import Link from "next/link";
import type { ReactElement } from "react";
import { graphql, type ResultOf } from "@/graphql/graphql";
import { formatDateTime, formatNumber } from "@/ui/format";
import { Card } from "@/ui/layout/card";
import { Panel } from "@/ui/layout/panel";
import { routes } from "@/ui/navigation/routes";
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
    openedAt
    clickedAt
    automaticOpenAt
    automaticClickAt
    bouncedAt
    complainedAt
    dismissedAt
    subscriber {
      id
      email
      name
    }
    list {
      id
      name
    }
    broadcast {
      id
      name
    }
    followUp {
      id
      subject
      sequence {
        id
        name
      }
    }
  }
`);

const kinds: Partial<Record<string, string>> = {
  READER_REQUEST: "A link that the reader asked for",
  ACCOUNT: "Invitation or password reset",
  BROADCAST: "Broadcast",
  CONFIRMATION: "Sign-up confirmation",
  FOLLOW_UP: "Follow-up",
  DISCUSSION: "Discussion post",
  NOTICE: "Notice to an owner",
  TEST: "Test",
  TRANSACTIONAL: "Transactional email",
};

export function Facts({ message }: { message: ResultOf<typeof MessageFacts> }): ReactElement {
  const dateTime = (instant: string | null): string | null => instant && formatDateTime(instant);
  const link = (href: string, text: string): ReactElement => (
    <Link href={href} className="link">
      {text}
    </Link>
  );
  const { subscriber, list, followUp, broadcast } = message;
  const facts = Object.entries({
    Subscriber:
      subscriber && link(routes.subscriber(subscriber.id), subscriber.name ?? subscriber.email),
    List: list && link(routes.list(list.id), list.name),
    Sequence:
      list &&
      followUp &&
      link(routes.sequence(list.id, followUp.sequence.id), followUp.sequence.name),
    "Follow-up":
      list &&
      followUp &&
      link(routes.followUp(list.id, followUp.sequence.id, followUp.id), followUp.subject),
    Broadcast: broadcast && link(routes.broadcast(broadcast.id), broadcast.name),
    Kind: kinds[message.source],
    Priority: priorities[message.priority].label,
    Due: dateTime(message.dueAt),
    Sent: dateTime(message.sentAt),
    Delivered: dateTime(message.deliveredAt),
    Opened: dateTime(message.openedAt),
    Clicked: dateTime(message.clickedAt),
    "Automatic open": dateTime(message.automaticOpenAt),
    "Automatic click": dateTime(message.automaticClickAt),
    Bounced: dateTime(message.bouncedAt),
    "Marked as spam": dateTime(message.complainedAt),
    Dismissed: dateTime(message.dismissedAt),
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
