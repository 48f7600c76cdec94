import { advisoryLock, tryAdvisoryLock, type Work } from "../../../../platform/database/work.ts";

/**
 * A large import is worked on from both ends of the alphabet at once, so that this process prepares
 * one chunk while Postgres writes the other. From one end, the benchmark's import takes a quarter
 * longer. Each end's lock is all the lease that is needed.
 */
export type End = "front" | "back";

export function tryLockEnd(work: Work, importId: string, end: End): Promise<boolean> {
  return tryAdvisoryLock(work, `import ${importId} ${end}`);
}

/** Waits for the chunks under way, and lets no other start until the transaction ends. */
export async function lockBothEnds(work: Work, importId: string): Promise<void> {
  for (const end of ["front", "back"]) await advisoryLock(work, `import ${importId} ${end}`);
}
