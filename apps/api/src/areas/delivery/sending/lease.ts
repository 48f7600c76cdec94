import { addSeconds } from "../../../platform/clock.ts";
import { JOB_LIMIT_SECONDS } from "../../../platform/jobs/run-job.ts";
import type { Services } from "../../../platform/services.ts";

const RENEWALS_PER_LEASE = 6;

/** Keeps a batch leased while `action` runs, up to the job's time limit. */
export async function withLease(
  services: Services,
  batchId: string,
  action: () => Promise<void>,
): Promise<void> {
  const { leaseSeconds } = services.config;
  const renewSeconds = leaseSeconds / RENEWALS_PER_LEASE;
  let renewalsLeft = JOB_LIMIT_SECONDS / renewSeconds;
  let hasWarned = false;
  const warn = (err: unknown): void => {
    if (!hasWarned) services.log.warn({ err, batchId }, "Could not update a batch's lease");
    hasWarned = true;
  };
  const renewal = setInterval(() => {
    if (renewalsLeft-- > 0) setLease(services, batchId, leaseSeconds).catch(warn);
  }, renewSeconds * 1000).unref();

  try {
    await action();
  } catch (error) {
    clearInterval(renewal);
    await setLease(services, batchId, 0).catch(warn);
    throw error;
  } finally {
    clearInterval(renewal);
  }
}

async function setLease({ db, clock }: Services, batchId: string, seconds: number): Promise<void> {
  await db.batch.updateMany({
    where: { id: batchId, leaseUntil: { not: null } },
    data: { leaseUntil: addSeconds(clock.now(), seconds) },
  });
}
