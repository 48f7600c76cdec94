import { graphql, type ResultOf } from "@/graphql/graphql";

const ConsumerFacts = graphql(`
  fragment ConsumerFacts on EventConsumer {
    id
    name
    topics
    waitingCount
    mayHaveMoreWaiting
    deadCount
    expiredCount
    expiredAt
  }
`);

export const WebhookFacts = graphql(
  `
    fragment WebhookFacts on Webhook {
      ...ConsumerFacts
      url
      enabled
      lastError
    }
  `,
  [ConsumerFacts],
);

export const GroupFacts = graphql(
  `
    fragment GroupFacts on ConsumerGroup {
      ...ConsumerFacts
      ackSeconds
      maxAttempts
    }
  `,
  [ConsumerFacts],
);

export type Webhook = ResultOf<typeof WebhookFacts>;
export type Group = ResultOf<typeof GroupFacts>;
export type Consumer = Webhook | Group;

export function parseTopics(text: string): string[] {
  const topics = text.split(/[\s,]+/).filter(Boolean);
  return topics.length > 0 ? topics : ["#"];
}

export function topicsInWords(topics: readonly string[]): string {
  return topics.includes("#") ? "All events" : topics.join(", ");
}
