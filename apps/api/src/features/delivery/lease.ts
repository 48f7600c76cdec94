import { addSeconds } from "../../platform/clock.ts";
import { JOB_LIMIT_SECONDS } from "../../platform/run-job.ts";
import type { Services } from "../../platform/services.ts";

const RENEWALS_PER_LEASE = 6;

/** Keeps a batch leased while `action` runs, up to the job's time limit. */
export async function holdingLease(
  services: Services,
  batchId: string,
  action: () => Promise<void>,
): Promise<void> {
  const { leaseSeconds } = services.config;
  const renewSeconds = leaseSeconds / RENEWALS_PER_LEASE;
  let renewalsLeft = JOB_LIMIT_SECONDS / renewSeconds;
  const renewal = setInterval(() => {
    if (renewalsLeft-- > 0) void setLease(services, batchId, leaseSeconds);
  }, renewSeconds * 1000).unref();

  try {
    await action();
  } catch (error) {
    clearInterval(renewal);
    await setLease(services, batchId, 0);
    throw error;
  } finally {
    clearInterval(renewal);
  }
}

async function setLease(
  { db, clock, log }: Services,
  batchId: string,
  seconds: number,
): Promise<void> {
  try {
    await db.batch.updateMany({
      where: { id: batchId, leaseUntil: { not: null } },
      data: { leaseUntil: addSeconds(clock.now(), seconds) },
    });
  } catch (err) {
    log.warn({ err, batchId }, "Could not update a batch's lease");
  }
}
