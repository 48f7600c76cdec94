import { broadcastJobs } from "../features/broadcasts/jobs.ts";
import { bulkJobs } from "../features/bulk/run-bulk-action.ts";
import { deliveryJobs, tidyDelivery } from "../features/delivery/jobs.ts";
import { duplicateScanJob } from "../features/duplicates/scan-job.ts";
import { feedbackJobs, forgetOldFeedback } from "../features/feedback/jobs.ts";
import { importJobs } from "../features/imports/jobs.ts";
import { tidyImports } from "../features/imports/leftovers.ts";
import { forgetOldMail } from "../features/inbound/forget-mail.ts";
import { inboundJobs } from "../features/inbound/jobs.ts";
import { pruneJob } from "../features/integrations/prune-events.ts";
import { webhookJob } from "../features/integrations/webhooks/job.ts";
import { reportJobs } from "../features/reports/jobs.ts";
import { forgetExpiredSignIns } from "../features/retention/expired-sign-ins.ts";
import { pruneMessagesJob } from "../features/retention/prune-messages.ts";
import { sequenceJobs } from "../features/sequences/jobs.ts";
import { purgeExpiredDeletions } from "../features/subscribers/former-subscribers.ts";
import { forgetRetiredAccounts } from "../features/transports/choose-transport.ts";
import { MINUTE } from "../platform/clock.ts";
import type { Job } from "../platform/jobs.ts";
import { forgetExpiredLimits } from "../platform/rate-limit.ts";
import { tidyWorkers } from "../platform/run-worker.ts";
import { compactTotals } from "../platform/totals.ts";
import { mailHandlers } from "./mail-handlers.ts";
import type { App } from "./open-app.ts";

export function allJobs(app: App): Job[] {
  return [
    ...deliveryJobs(app),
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
        await tidyWorkers(app);
        await forgetRetiredAccounts(app);
        await tidyImports(app);
        await forgetExpiredLimits(app);
        await forgetExpiredSignIns(app);
        let more = false;
        for (const removeBatch of [
          tidyDelivery,
          forgetOldFeedback,
          forgetOldMail,
          purgeExpiredDeletions,
        ])
          more = (await removeBatch(app)) || more;
        return more;
      },
    },
  ];
}
