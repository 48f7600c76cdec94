import { randomUUID } from "node:crypto";
import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import type { Worker } from "@dripline/db";
import { Logger, run, type Runner, type SharedOptions, type TaskList } from "graphile-worker";
import { addSeconds, HOUR } from "./clock.ts";
import { SWEEP_SECONDS, type Job } from "./jobs.ts";
import { runJob, sweep } from "./run-job.ts";
import type { Services } from "./services.ts";

export interface RunningWorker {
  /** Takes no new jobs, and resolves when those in hand are done. */
  stop(): Promise<void>;
}

/** Those that have not missed several heartbeats. */
export function liveWorkers({ db, clock }: Services): Promise<Worker[]> {
  const since = addSeconds(clock.now(), -4 * SWEEP_SECONDS);
  return db.worker.findMany({ where: { seenAt: { gt: since } }, orderBy: { startedAt: "asc" } });
}

export function graphileOptions(
  services: Services,
  jobs: Job[],
): SharedOptions & { taskList: TaskList; noHandleSignals: true } {
  return {
    pgPool: services.pool,
    noHandleSignals: true,
    taskList: Object.fromEntries(jobs.map((job) => [job.name, () => runJob(services, job)])),
    logger: new Logger(() => (level: string, message) => {
      services.log[level === "error" || level === "warning" ? "warn" : "trace"](message);
    }),
  };
}

export async function runWorker(services: Services, jobs: Job[]): Promise<RunningWorker> {
  const id = randomUUID();
  const startedAt = services.clock.now();
  const slots = { send: services.config.workerCalls, quick: 3, slow: 3 };
  const runners = new Map<string, Runner>();
  const stopping = new AbortController();

  // graphile-worker shuts a runner down when it cannot reach the database for long enough.
  async function startMissingRunners(): Promise<void> {
    for (const [lane, concurrency] of Object.entries(slots)) {
      if (runners.has(lane)) continue;
      const options = graphileOptions(
        services,
        jobs.filter((job) => job.lane === lane),
      );
      // Notifications start jobs at once, so polling is only a fallback.
      const runner = await run({
        ...options,
        concurrency,
        pollInterval: 15_000,
        parsedCronItems: [],
      });
      runners.set(lane, runner);
      void runner.promise
        .catch((err: unknown) => services.log.warn({ err, lane }, "A job runner stopped"))
        .finally(() => runners.delete(lane));
    }
  }

  async function beat(): Promise<void> {
    const seenAt = services.clock.now();
    await services.db.worker.upsert({
      where: { id },
      create: { id, host: hostname(), pid: process.pid, startedAt, seenAt },
      update: { seenAt },
    });
    await startMissingRunners();
    await sweep(services, jobs);
  }

  async function keepBeating(): Promise<void> {
    const { signal } = stopping;
    while (await sleep(SWEEP_SECONDS * 1000, true, { signal }).catch(() => false)) {
      await beat().catch((err: unknown) =>
        services.log.warn({ err }, "Could not reach the database; trying again"),
      );
    }
  }

  await beat();
  const beating = keepBeating();
  return {
    async stop() {
      stopping.abort();
      await beating;
      await Promise.allSettled([...runners.values()].map((runner) => runner.stop()));
      await services.db.worker.deleteMany({ where: { id } }).catch(() => undefined);
    },
  };
}

/** Clears what killed workers left behind. Nothing waits on any of it. */
export async function tidyWorkers({ db, clock }: Services): Promise<void> {
  await db.worker.deleteMany({ where: { seenAt: { lt: addSeconds(clock.now(), -HOUR) } } });
  await db.$executeRaw`
    SELECT graphile_worker.complete_jobs(ARRAY(
      SELECT "id" FROM graphile_worker.jobs WHERE "attempts" >= "max_attempts" AND "locked_at" IS NULL))`;
}
