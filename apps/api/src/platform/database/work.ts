import type { JobName } from "../jobs/jobs.ts";
import type { Services, Work } from "../services.ts";

export type { Work };

const MAX_TRIES = 4;
const TIME_LIMITS = { maxWait: 15_000, timeout: 120_000 };

/**
 * Runs `action` in a transaction, and retries after a deadlock, so it must have no side effects.
 */
export async function inTransaction<T>(
  services: Services,
  action: (work: Work) => Promise<T>,
): Promise<T> {
  for (let tries = 1; ; tries++) {
    const toWake = new Set<JobName>();
    try {
      const result = await services.db.$transaction(
        (tx) => action({ tx, now: services.clock.now(), services, wake: (job) => toWake.add(job) }),
        TIME_LIMITS,
      );
      for (const job of toWake) await services.jobs.wake(job);
      return result;
    } catch (error) {
      if (tries === MAX_TRIES || !isDeadlock(error)) throw error;
    }
  }
}

/** For reactions that call an outside service, which no transaction may wait for. */
export function withoutTransaction(services: Services): Work {
  const { db, clock, jobs } = services;
  return { tx: db, now: clock.now(), services, wake: (job) => void jobs.wake(job) };
}

function isDeadlock(error: unknown): boolean {
  return error instanceof Error && /deadlock|40P01|TransactionWriteConflict/.test(error.message);
}

/** Waits for a Postgres advisory lock, and holds it until the transaction ends. */
export async function advisoryLock(work: Work, name: string): Promise<void> {
  await work.tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${name}, 0))`;
}

/** Many may hold this at once, but none while `advisoryLock` has the same name. */
export async function sharedAdvisoryLock(work: Work, name: string): Promise<void> {
  await work.tx.$executeRaw`SELECT pg_advisory_xact_lock_shared(hashtextextended(${name}, 0))`;
}

/** As `advisoryLock`, but false at once if someone else has it. */
export async function tryAdvisoryLock(work: Work, name: string): Promise<boolean> {
  const taken = await work.tx
    .$executeRaw`SELECT WHERE pg_try_advisory_xact_lock(hashtextextended(${name}, 0))`;
  return taken > 0;
}
