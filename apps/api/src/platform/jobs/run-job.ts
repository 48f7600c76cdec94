import { setTimeout as sleep } from "node:timers/promises";
import { Prisma } from "@dripline/db";
import { addSeconds, MINUTE } from "../clock.ts";
import { refusal } from "../input/input-error.ts";
import type { Services } from "../services.ts";
import type { Job, JobName } from "./jobs.ts";

export const JOB_LIMIT_SECONDS = 10 * MINUTE;
const MAX_BACK_OFF_SECONDS = MINUTE;

/** Runs a job within its time limit, and records the outcome for the sweep and the operator. */
export async function runJob(
  services: Services,
  job: Job,
  limitSeconds = JOB_LIMIT_SECONDS,
  stopping?: AbortSignal,
): Promise<void> {
  const { db, clock, log, jobs } = services;
  const name = job.name;
  const finished = new AbortController();
  const overrun = sleep(limitSeconds * 1000, null, { signal: finished.signal }).then(() => {
    throw new Error(`The job took longer than ${limitSeconds} seconds.`);
  });

  try {
    const more = await Promise.race([job.run(stopping), overrun]);
    if (more) await jobs.wake(name);
    const success = { finishedAt: clock.now(), failures: 0, error: null };
    await (job.everySeconds
      ? db.jobRun.upsert({ where: { name }, create: { name, ...success }, update: success })
      : db.jobRun.updateMany({ where: { name, failures: { gt: 0 } }, data: success }));
  } catch (err) {
    log.error({ err, job: name }, "A job failed");
    const error = (err instanceof Error ? err.message : String(err)).trim().slice(0, 2000);
    const failure = { finishedAt: clock.now(), error };
    await db.jobRun
      .upsert({
        where: { name },
        create: { name, ...failure, failures: 1 },
        update: { ...failure, failures: { increment: 1 } },
      })
      .catch(() => log.warn({ job: name }, "Could not record the failure"));
  } finally {
    finished.abort();
  }
}

export async function retryJob({ db, jobs }: Services, name: string): Promise<void> {
  const runs = await db.jobRun.findMany({ where: { failures: { gt: 0 } } });
  if (!runs.some((run) => run.name === name))
    throw refusal("NOT_FOUND", "name", "That job is not failing.");
  await jobs.wake(name as JobName);
}

/** Wakes every job that has work, which covers lost wake-ups and whatever fell due meanwhile. */
export async function sweep(services: Services, jobs: Job[]): Promise<void> {
  const now = services.clock.now();
  const runs = await services.db.jobRun.findMany();
  // If the combined query fails, each job is checked alone, so that one error blocks no other job.
  const together = await withDueRows(services, jobs, now).catch(() => null);

  async function hasWork(job: Job): Promise<boolean> {
    if (job.dueRows && !(together ?? (await withDueRows(services, [job], now))).includes(job))
      return false;
    return job.hasWork?.() ?? job.dueRows !== undefined;
  }

  for (const job of jobs) {
    const last = runs.find((run) => run.name === job.name);
    const waited = (seconds: number): boolean =>
      !last || addSeconds(last.finishedAt, seconds) <= now;
    try {
      const due = last?.failures
        ? waited(Math.min(2 ** last.failures, MAX_BACK_OFF_SECONDS))
        : (job.everySeconds !== undefined && waited(job.everySeconds)) || (await hasWork(job));
      if (due) await services.jobs.wake(job.name);
    } catch (err) {
      services.log.warn({ err, job: job.name }, "Could not look for due work");
    }
  }
}

async function withDueRows({ db }: Services, jobs: Job[], now: Date): Promise<Job[]> {
  const checks = jobs.flatMap((job) =>
    job.dueRows
      ? Prisma.sql`SELECT ${job.name}::text AS "name" FROM (${job.dueRows(now)} LIMIT 1) due`
      : [],
  );
  if (checks.length === 0) return [];
  const due = await db.$queryRaw<{ name: JobName }[]>(Prisma.join(checks, " UNION ALL "));
  return jobs.filter((job) => due.some(({ name }) => name === job.name));
}
