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
    listIds
    segmentId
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
      excludeListIds
      excludeSegmentIds
      excludeTagIds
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

/** What its audience names that has been deleted. While there is any, it cannot be sent. */
export function deletedIds(broadcast: Broadcast): string[] {
  const { listIds, segmentId, excludeListIds, excludeSegmentIds, excludeTagIds } = broadcast;
  const { lists, segment, excludeLists, excludeSegments, excludeTags } = broadcast;
  const existing = [lists, segment ?? [], excludeLists, excludeSegments, excludeTags].flat();
  return [listIds, segmentId ?? [], excludeListIds, excludeSegmentIds, excludeTagIds]
    .flat()
    .filter((id) => !existing.some((each) => each.id === id));
}
