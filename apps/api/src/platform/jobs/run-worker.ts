import { randomUUID } from "node:crypto";
import { EventEmitter } from "node:events";
import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import type { Worker } from "@dripline/db";
import {
  Logger,
  run,
  type Runner,
  type SharedOptions,
  type TaskList,
  type WorkerEvents,
} from "graphile-worker";
import { DatabaseError } from "pg";
import { watchAgreement } from "../agreement/watch-agreement.ts";
import { addSeconds, HOUR, MINUTE } from "../clock.ts";
import { SWEEP_SECONDS } from "../config/settings.ts";
import type { Services } from "../services.ts";
import type { Job } from "./jobs.ts";
import { JOB_LIMIT_SECONDS, runJob, sweep } from "./run-job.ts";

const SECONDS_BETWEEN_WARNINGS = 5 * MINUTE;
const RUNNER_STOP_SECONDS = 3;
const RUNNER_FAILURE_EVENTS = [
  "pool:listen:error",
  "worker:getJob:error",
  "pool:gracefulShutdown",
] as const;

export interface RunningWorker {
  /** Takes no new jobs, and resolves when those in flight are done. */
  stop(): Promise<void>;
}

/** The workers that take work, and have not missed several heartbeats. */
export function liveWorkers({ db, clock }: Pick<Services, "db" | "clock">): Promise<Worker[]> {
  const since = addSeconds(clock.now(), -4 * SWEEP_SECONDS);
  return db.worker.findMany({
    where: { seenAt: { gt: since }, problem: null },
    orderBy: { startedAt: "asc" },
  });
}

export function graphileOptions(
  services: Services,
  jobs: Job[],
  perform = (job: Job): Promise<void> => runJob(services, job),
): SharedOptions & { taskList: TaskList; noHandleSignals: true } {
  return {
    pgPool: services.pool,
    noHandleSignals: true,
    taskList: Object.fromEntries(jobs.map((job) => [job.name, () => perform(job)])),
    // Its errors are database outages, repeated many times. The heartbeat reports those once.
    logger: new Logger(() => (level: string, message) => {
      services.log[level === "error" || level === "warning" ? "debug" : "trace"](message);
    }),
  };
}

/** `setWorking` is told at each heartbeat whether this worker may take work. */
export async function runWorker(
  services: Services,
  jobs: Job[],
  setWorking?: (isWorking: boolean) => Promise<void>,
): Promise<RunningWorker> {
  const { db, clock, log, config } = services;
  const id = randomUUID();
  const startedAt = clock.now();
  const stopping = new AbortController();
  const standing = watchAgreement(services);
  // Settings and clocks can change between heartbeats, so each job asks too.
  const mayWork = (): Promise<boolean> =>
    standing().then(
      ({ problem }) => !problem,
      () => false,
    );
  const lanes = Object.entries({ send: config.workerCalls, quick: 3, slow: 3, outbound: 4 }).map(
    ([name, slots]) => {
      const own = jobs.filter((job) => job.lane === name);
      return createLane(services, own, slots, stopping.signal, mayWork);
    },
  );

  async function heartbeat(): Promise<void> {
    const { problem, databaseTime } = await standing();
    const seenAt = problem ? databaseTime : clock.now();
    await db.worker.upsert({
      where: { id },
      create: { id, host: hostname(), pid: process.pid, startedAt, seenAt, problem },
      update: { seenAt, problem },
    });
    await setWorking?.(!problem);
    // A runner would use up the wake-ups that other workers are waiting for.
    if (problem) return lanes.forEach((lane) => void lane.stopRunner());
    for (const lane of lanes) await lane.ensureRunner();
    await sweep(services, jobs);
  }

  async function heartbeatLoop(): Promise<void> {
    const { signal } = stopping;
    let missed = 0;
    while (await sleep(config.sweepSeconds * 1000, true, { signal }).catch(() => false)) {
      try {
        await heartbeat();
        if (missed > 0) log.info("The database is answering again");
        missed = 0;
      } catch (err) {
        if (missed++ % (SECONDS_BETWEEN_WARNINGS / config.sweepSeconds) === 0)
          log.warn({ err }, "Could not reach the database; trying again");
      }
    }
  }

  await heartbeat();
  const heartbeats = heartbeatLoop();
  return {
    async stop() {
      stopping.abort();
      await heartbeats;
      await Promise.all(lanes.map((lane) => lane.finish()));
      await db.worker.deleteMany({ where: { id } }).catch(() => undefined);
    },
  };
}

/**
 * A runner that loses the database is replaced: left to itself it waits up to two minutes before it
 * listens or polls again. Its jobs in flight run on, and keep their slots.
 */
function createLane(
  services: Services,
  jobs: Job[],
  slots: number,
  stopping: AbortSignal,
  mayWork: () => Promise<boolean>,
) {
  const inFlight = new Set<Promise<void>>();
  let current: { runner: Runner; isBroken: () => boolean } | undefined;

  async function perform(job: Job): Promise<void> {
    // The sweep makes up for a wake-up that is dropped here.
    if (stopping.aborted || inFlight.size >= slots) return;
    const running = mayWork().then(async (may) => {
      if (may) await runJob(services, job, JOB_LIMIT_SECONDS, stopping);
    });
    inFlight.add(running);
    await running.finally(() => inFlight.delete(running));
  }

  async function stopRunner(): Promise<void> {
    const runner = current?.runner;
    current = undefined;
    await runner?.stop().catch(() => undefined);
  }

  return {
    stopRunner,
    async ensureRunner(): Promise<void> {
      if (current && !current.isBroken()) return;
      void stopRunner();
      let broken = false;
      const events: WorkerEvents = new EventEmitter();
      for (const event of RUNNER_FAILURE_EVENTS) events.on(event, () => (broken = true));
      events.on("worker:getJob:error", ({ error }) => {
        // An outage is reported elsewhere; this is for a job queue that is itself damaged.
        if (error instanceof DatabaseError && error.severity === "ERROR")
          services.log.warn({ err: error }, "Could not fetch a job");
      });
      const runner = await run({
        ...graphileOptions(services, jobs, perform),
        events,
        concurrency: slots,
        // Notifications start jobs at once, and the sweep repeats a lost one. Every slot polls.
        pollInterval: 60_000,
        parsedCronItems: [],
        // Unless these are batched, a failure to mark a job complete is an unhandled rejection.
        preset: { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } },
      });
      current = { runner, isBroken: () => broken };
    },
    async finish(): Promise<void> {
      const stopped = stopRunner();
      await Promise.allSettled(inFlight);
      // Without the database, a runner may never finish stopping. It has no work left to lose.
      await Promise.race([stopped, sleep(RUNNER_STOP_SECONDS * 1000, null, { ref: false })]);
    },
  };
}

/** Clears what killed workers left behind. Nothing waits on any of it. */
export async function cleanUpWorkers({ db, clock }: Services): Promise<void> {
  await db.worker.deleteMany({ where: { seenAt: { lt: addSeconds(clock.now(), -HOUR) } } });
  await db.$executeRaw`
    SELECT graphile_worker.complete_jobs(ARRAY(
      SELECT "id" FROM graphile_worker.jobs WHERE "attempts" >= "max_attempts" AND "locked_at" IS NULL))`;
}
