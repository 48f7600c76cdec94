import type { Database, Transaction } from "@dripline/db";
import type { PostmarkTransport } from "@dripline/mailer";
import type { Pool } from "pg";
import type { Clock } from "./clock.ts";
import type { Config } from "./config.ts";
import type { JobName, Jobs } from "./jobs.ts";
import type { Log } from "./log.ts";
import type { NewEvent, Topic } from "./topics.ts";

/** What every operation is given. */
export interface Services {
  config: Config;
  db: Database;
  pool: Pool;
  clock: Clock;
  log: Log;
  jobs: Jobs;
  reactions: Reactions[];
  /** The installation's Postmark account, for all but sending; null when it is not the default. */
  postmark: PostmarkTransport["account"] | null;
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
 * sign-up starts a sequence although `subscribers` knows nothing of `sequences`.
 */
export type Reaction = (work: Work, events: NewEvent[]) => Promise<void>;
export type Reactions = Partial<Record<Topic, Reaction>>;
