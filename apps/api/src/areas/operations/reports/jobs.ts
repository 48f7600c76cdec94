import { MINUTE } from "../../../platform/clock.ts";
import { advisoryLock, inTransaction } from "../../../platform/database/work.ts";
import type { Job } from "../../../platform/jobs/jobs.ts";
import type { Services } from "../../../platform/services.ts";
import { recordGrowth } from "./growth.ts";
import { rollUpTimedTotals } from "./timed-totals.ts";

export function reportJobs(services: Services): Job[] {
  return [
    {
      name: "reports.tally",
      lane: "quick",
      everySeconds: MINUTE,
      run: () =>
        inTransaction(services, async (work) => {
          await advisoryLock(work, "reports.tally");
          await recordGrowth(work);
          await rollUpTimedTotals(work);
        }),
    },
  ];
}
