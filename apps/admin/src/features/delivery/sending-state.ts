import { mutate } from "@/graphql/client";
import { graphql, type ResultOf } from "@/graphql/graphql";
import type { Outcome } from "@/ui/outcome";

/** The banners and the Delivery page share this query, so they never disagree. */
export const SendingStateQuery = graphql(`
  query SendingState {
    sendingSettings {
      paused
    }
    delivery {
      installationPaused
      workerCount
      queues {
        priority
        count
      }
      holds {
        id
        scope
        reason
        advice
        list {
          id
          name
        }
      }
    }
  }
`);

export type SendingState = ResultOf<typeof SendingStateQuery>;

const PauseSending = graphql(`
  mutation PauseSending {
    sendingPause {
      userErrors {
        field
        message
      }
    }
  }
`);

const ResumeSending = graphql(`
  mutation ResumeSending {
    sendingResume {
      userErrors {
        field
        message
      }
    }
  }
`);

export function setPaused(paused: boolean): Promise<Outcome> {
  return paused ? mutate(PauseSending, {}) : mutate(ResumeSending, {});
}
