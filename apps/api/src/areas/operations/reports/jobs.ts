import { MINUTE } from "../../../platform/clock.ts";
import { inTransaction, lockName } from "../../../platform/database/work.ts";
import type { Job } from "../../../platform/jobs/jobs.ts";
import type { Services } from "../../../platform/services.ts";
import { noteGrowth } from "./growth.ts";
import { foldTimedTotals } from "./timed-totals.ts";

export function reportJobs(services: Services): Job[] {
  return [
    {
      name: "reports.tally",
      lane: "quick",
      everySeconds: MINUTE,
      run: () =>
        inTransaction(services, async (work) => {
          await lockName(work, "reports.tally");
          await noteGrowth(work);
          await foldTimedTotals(work);
        }),
    },
  ];
}
