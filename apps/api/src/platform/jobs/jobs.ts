import type { Prisma } from "@dripline/db";
import type { Pool } from "pg";
import { SWEEP_SECONDS } from "../config/settings.ts";
import type { Log } from "../log.ts";

export type JobName =
  | "delivery.send"
  | "delivery.reconcile"
  | "delivery.recover"
  | "delivery.settle"
  | "feedback.process"
  | "feedback.poll"
  | "inbound.process"
  | "inbound.collect"
  | "sequences.advance"
  | "broadcasts.run"
  | "bulk.run"
  | "duplicates.scan"
  | "imports.read"
  | "imports.apply"
  | "reports.tally"
  | "webhooks.deliver"
  | "broker.publish"
  | "events.prune"
  | "messages.prune"
  | "totals.compact"
  | "housekeeping";

/**
 * A job carries no data: it looks in our own tables for what needs doing, and does a bounded piece
 * of it. So a job that is lost, repeated or left locked by a dead worker changes nothing.
 */
export interface Job {
  name: JobName;
  /** Each lane has its own slots, so that slow work never keeps mail waiting. */
  lane: "send" | "quick" | "slow" | "outbound";
  /** Resolves to true when there may be more to do at once. Long work watches `stopping`. */
  run(stopping?: AbortSignal): Promise<boolean | void>;
  /**
   * The sweep wakes the job when this SELECT finds a row. It asks for all jobs in one statement, and
   * adds `LIMIT 1`. On a large table, order by an index, or the planner may scan for that one row.
   */
  dueRows?(now: Date): Prisma.Sql;
  /** For what SQL cannot decide. With `dueRows`, it is asked only once that has found something. */
  hasWork?(): Promise<boolean>;
  /** The sweep also wakes the job when its last run ended this long ago. */
  everySeconds?: number;
}

export interface Jobs {
  /** Never fails: the sweep makes up for a wake-up that was lost. */
  wake(name: JobName): Promise<void>;
  /** For waits shorter than the gap between sweeps. Of two timers, the earlier wins. */
  wakeIn(name: JobName, milliseconds: number): void;
  close(): void;
}

export function createJobs(pool: Pool, log: Log): Jobs {
  const timers = new Map<JobName, { timer: NodeJS.Timeout; at: number }>();

  async function wake(name: JobName): Promise<void> {
    try {
      await pool.query("SELECT graphile_worker.add_job($1, max_attempts => 1, job_key => $1)", [
        name,
      ]);
    } catch (err) {
      log.warn({ err, job: name }, "Could not wake a job; the next sweep will");
    }
  }

  return {
    wake,
    wakeIn(name, milliseconds) {
      const at = performance.now() + milliseconds;
      const earlier = timers.get(name);
      if (milliseconds > SWEEP_SECONDS * 1000 || (earlier && earlier.at <= at)) return;
      clearTimeout(earlier?.timer);
      const timer = setTimeout(() => {
        timers.delete(name);
        void wake(name);
      }, milliseconds);
      timers.set(name, { timer: timer.unref(), at });
    },
    close: () => timers.forEach(({ timer }) => clearTimeout(timer)),
  };
}
