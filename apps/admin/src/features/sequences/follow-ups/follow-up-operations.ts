import { graphql, type ResultOf } from "@/graphql/graphql";

export const FollowUpSummary = graphql(`
  fragment FollowUpSummary on FollowUp {
    id
    subject
    published
    waitingCount
    counts {
      sent
    }
    figures {
      openRate
      clickRate
      unsubscribed
    }
    delay
    delayUnit
    conditionSegmentId
    conditionSegment {
      id
      name
    }
    sendWindows {
      days
      from
      until
    }
  }
`);

export type FollowUp = ResultOf<typeof FollowUpSummary>;

export const CreateFollowUp = graphql(`
  mutation CreateFollowUp($sequenceId: ID!, $input: FollowUpInput!, $catchUp: Boolean) {
    followUpCreate(sequenceId: $sequenceId, input: $input, catchUp: $catchUp) {
      followUp {
        id
      }
      userErrors {
        field
        message
      }
    }
  }
`);

export const UpdateFollowUp = graphql(`
  mutation UpdateFollowUp(
    $id: ID!
    $input: FollowUpInput!
    $catchUp: Boolean
    $draftOnly: Boolean
  ) {
    followUpUpdate(id: $id, input: $input, catchUp: $catchUp, draftOnly: $draftOnly) {
      followUp {
        id
      }
      userErrors {
        field
        message
      }
    }
  }
`);

export const ReorderFollowUps = graphql(`
  mutation ReorderFollowUps($sequenceId: ID!, $followUpIds: [ID!]!) {
    followUpReorder(sequenceId: $sequenceId, followUpIds: $followUpIds) {
      userErrors {
        field
        message
      }
    }
  }
`);

export const DeleteFollowUp = graphql(`
  mutation DeleteFollowUp($id: ID!) {
    followUpDelete(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);
