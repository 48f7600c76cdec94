import type { Database } from "@dripline/db";
import type { PostmarkTransport } from "@dripline/mailer";
import type { Pool } from "pg";
import type { Clock } from "./clock.ts";
import type { Config } from "./config.ts";
import type { Jobs } from "./jobs.ts";
import type { Log } from "./log.ts";
import type { Reactions } from "./events.ts";

/** What every operation is given. */
export interface Services {
  config: Config;
  db: Database;
  pool: Pool;
  clock: Clock;
  log: Log;
  jobs: Jobs;
  reactions: Reactions;
  /** For asking Postmark about anything but sending; null when it is not the transport. */
  postmark: PostmarkTransport["account"] | null;
}
