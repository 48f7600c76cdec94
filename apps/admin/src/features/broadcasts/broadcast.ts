import { MailFigures } from "@/features/reports/report";
import { graphql, type ResultOf } from "@/graphql/graphql";

export const BroadcastSummary = graphql(`
  fragment BroadcastSummary on Broadcast {
    id
    name
    status
    pauseReason
    sendAt
    localSendAt
    startedAt
    updatedAt
    lists {
      id
      name
    }
    segment {
      id
      name
    }
    counts {
      total
      queued
      sent
      failed
      skipped
      unknown
    }
    figures {
      openRate
      clickRate
    }
  }
`);

export type Summary = ResultOf<typeof BroadcastSummary>;

export const BroadcastDetails = graphql(
  `
    fragment BroadcastDetails on Broadcast {
      ...BroadcastSummary
      inArchive
      webUrl
      finishedAt
      excludeLists {
        id
        name
      }
      excludeSegments {
        id
        name
      }
      excludeTags {
        id
        name
      }
      pace {
        perSecond
        secondsLeft
      }
      figures {
        ...MailFigures
      }
      topLinks {
        url
        clicked
      }
    }
  `,
  [BroadcastSummary, MailFigures],
);

export type Broadcast = ResultOf<typeof BroadcastDetails>;
