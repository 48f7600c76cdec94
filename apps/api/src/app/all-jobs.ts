import { duplicateScanJob, purgeExpiredDeletions } from "../areas/audience/index.ts";
import {
  cleanUpSending,
  deleteOldFeedback,
  deleteRetiredTransports,
  deliveryJobs,
  feedbackJobs,
  inboundJobs,
  pruneIncomingMail,
  reconcileJob,
} from "../areas/delivery/index.ts";
import { pruneJob, webhookJob } from "../areas/integrations/index.ts";
import { broadcastJobs, sequenceJobs } from "../areas/mailings/index.ts";
import { deleteExpiredSessions, pruneMessagesJob, reportJobs } from "../areas/operations/index.ts";
import { deleteExpiredRequests } from "../areas/readers/index.ts";
import { bulkJobs, cleanUpImports, importJobs } from "../areas/transfer/index.ts";
import { MINUTE } from "../platform/clock.ts";
import { compactTotals } from "../platform/database/totals.ts";
import { deleteExpiredLimits } from "../platform/http/rate-limit.ts";
import type { Job } from "../platform/jobs/jobs.ts";
import { cleanUpWorkers } from "../platform/jobs/run-worker.ts";
import { mailHandlers } from "./mail-handlers.ts";
import type { App } from "./open-app.ts";

export function allJobs(app: App): Job[] {
  return [
    ...deliveryJobs(app),
    reconcileJob(app),
    ...feedbackJobs(app),
    ...inboundJobs(app, mailHandlers),
    ...sequenceJobs(app),
    ...broadcastJobs(app),
    ...bulkJobs(app),
    ...importJobs(app),
    ...reportJobs(app),
    duplicateScanJob(app),
    webhookJob(app),
    pruneJob(app),
    pruneMessagesJob(app),
    {
      name: "totals.compact",
      lane: "quick",
      everySeconds: MINUTE,
      run: () => compactTotals(app.db),
    },
    {
      name: "housekeeping",
      lane: "slow",
      everySeconds: 10 * MINUTE,
      async run() {
        await cleanUpWorkers(app);
        await deleteRetiredTransports(app);
        await cleanUpImports(app);
        await deleteExpiredLimits(app);
        await deleteExpiredRequests(app);
        await deleteExpiredSessions(app);
        let more = false;
        for (const removeBatch of [
          cleanUpSending,
          deleteOldFeedback,
          pruneIncomingMail,
          purgeExpiredDeletions,
        ])
          more = (await removeBatch(app)) || more;
        return more;
      },
    },
  ];
}
