import { graphql } from "@/graphql/graphql";

export const CreateBroadcast = graphql(`
  mutation CreateBroadcast($input: BroadcastInput!) {
    broadcastCreate(input: $input) {
      broadcast {
        id
      }
      userErrors {
        field
        message
      }
    }
  }
`);

export const UpdateBroadcast = graphql(`
  mutation UpdateBroadcast($id: ID!, $input: BroadcastInput!, $draftOnly: Boolean) {
    broadcastUpdate(id: $id, input: $input, draftOnly: $draftOnly) {
      userErrors {
        field
        message
      }
    }
  }
`);

export const ScheduleBroadcast = graphql(`
  mutation ScheduleBroadcast($id: ID!, $sendAt: DateTime, $localSendAt: String) {
    broadcastSchedule(id: $id, sendAt: $sendAt, localSendAt: $localSendAt) {
      userErrors {
        field
        message
      }
    }
  }
`);

export const UnscheduleBroadcast = graphql(`
  mutation UnscheduleBroadcast($id: ID!) {
    broadcastUnschedule(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);

export const PauseBroadcast = graphql(`
  mutation PauseBroadcast($id: ID!) {
    broadcastPause(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);

export const ResumeBroadcast = graphql(`
  mutation ResumeBroadcast($id: ID!) {
    broadcastResume(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);

export const CancelBroadcast = graphql(`
  mutation CancelBroadcast($id: ID!) {
    broadcastCancel(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);

export const RetryFailures = graphql(`
  mutation RetryFailures($id: ID!) {
    broadcastRetryFailed(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);

export const DuplicateBroadcast = graphql(`
  mutation DuplicateBroadcast($id: ID!) {
    broadcastDuplicate(id: $id) {
      broadcast {
        id
      }
      userErrors {
        field
        message
      }
    }
  }
`);

export const DeleteBroadcast = graphql(`
  mutation DeleteBroadcast($id: ID!) {
    broadcastDelete(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);
