import { graphql, type ResultOf } from "@/graphql/graphql";

export const refreshSeconds = 3;

export const ActivityQuery = graphql(`
  query Activity {
    delivery {
      messagesPerMinute
      sendingCount
      failedCount
      unknownCount
      blockedCount
      limitWaits {
        reason
        until
      }
      workers {
        id
        host
        pid
        startedAt
      }
      waitingWorkers {
        id
        host
        pid
        problem
      }
      failedJobs {
        name
        error
        failures
        failedAt
      }
    }
  }
`);

export type Activity = ResultOf<typeof ActivityQuery>["delivery"];
