import type { Database, Transaction } from "@dripline/db";
import type { PostmarkApi } from "@dripline/mailer";
import type { Pool } from "pg";
import type { Clock } from "./clock.ts";
import type { Config } from "./config/config.ts";
import type { InternalTopic, NewEvent, Topic } from "./events/topics.ts";
import type { JobName, Jobs } from "./jobs/jobs.ts";
import type { Log } from "./log.ts";

/** What every operation is given. */
export interface Services {
  config: Config;
  db: Database;
  pool: Pool;
  clock: Clock;
  log: Log;
  jobs: Jobs;
  reactions: Reactions[];
  /** The installation's Postmark API, for all but sending; null when it is not the default. */
  postmark: PostmarkApi | null;
}

/** One transaction, at one moment. */
export interface Work {
  tx: Transaction;
  now: Date;
  services: Services;
  /** Asks for a job to run once this transaction has committed. */
  wake(job: JobName): void;
}

/**
 * What other features do about an event, inside the transaction that records it. This is how a
 * sign-up starts a sequence although `audience` knows nothing of `mailings`.
 */
export type Reaction = (work: Work, events: NewEvent[]) => Promise<void>;
export type Reactions = Partial<Record<Topic | InternalTopic, Reaction>>;
