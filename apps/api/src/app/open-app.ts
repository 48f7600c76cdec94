import { connectDatabase, type Connection } from "@dripline/db";
import { segmentReactions } from "../areas/audience/index.ts";
import { testSource } from "../areas/content/index.ts";
import {
  createMailboxTransport,
  defaultTransport,
  feedbackReactions,
  inboundReactions,
  ledgerReactions,
  transportReactions,
  type SendingServices,
} from "../areas/delivery/index.ts";
import { integrationReactions } from "../areas/integrations/index.ts";
import {
  broadcastReactions,
  broadcastSource,
  discussionReactions,
  discussionSource,
  followUpSource,
  listReactions,
  sequenceReactions,
  transactionalReactions,
  transactionalSource,
} from "../areas/mailings/index.ts";
import {
  accountSource,
  noticeReactions,
  noticeSource,
  reportReactions,
} from "../areas/operations/index.ts";
import {
  confirmationSource,
  preferenceReactions,
  readerRequestSource,
} from "../areas/readers/index.ts";
import { bulkReactions, importReactions } from "../areas/transfer/index.ts";
import { systemClock, type Clock } from "../platform/clock.ts";
import type { Config } from "../platform/config/config.ts";
import { keepEventOrder } from "../platform/events/keep-event-order.ts";
import { eventLogReactions } from "../platform/events/reactions.ts";
import { createJobs } from "../platform/jobs/jobs.ts";
import { createLog, type Log } from "../platform/log.ts";

export interface App extends SendingServices {
  close(): Promise<void>;
}

export interface AppOptions {
  config: Config;
  databaseUrl: string;
  clock?: Clock;
  log?: Log;
  /** One that is open already, to the same database. */
  connection?: Connection;
}

/** Wires the features to one database, clock and transport. */
export async function openApp({
  config,
  databaseUrl,
  clock = systemClock,
  log = createLog(config),
  connection = connectDatabase(databaseUrl, {
    maxConnections: config.workerCalls + 16,
    onError: (err) => log.warn({ err }, "A database connection was lost"),
  }),
}: AppOptions): Promise<App> {
  const { db, pool } = connection;
  await keepEventOrder(db).catch(async (error: unknown) => {
    await connection.close();
    throw error;
  });
  const jobs = createJobs(pool, log);
  const transport = defaultTransport(config);

  return {
    config,
    db,
    pool,
    clock,
    log,
    jobs,
    postmark: transport && "api" in transport ? transport.api : null,
    transport: transport ?? createMailboxTransport({ db, clock, log }),
    reactions: [
      broadcastReactions,
      bulkReactions,
      discussionReactions,
      feedbackReactions,
      importReactions,
      inboundReactions,
      integrationReactions,
      noticeReactions,
      preferenceReactions,
      reportReactions,
      segmentReactions,
      listReactions,
      sequenceReactions,
      transactionalReactions,
      transportReactions,
      // Last, since the others find an erased person's rows through their messages and events.
      ledgerReactions,
      eventLogReactions,
    ],
    sources: {
      FOLLOW_UP: followUpSource,
      BROADCAST: broadcastSource,
      TRANSACTIONAL: transactionalSource,
      CONFIRMATION: confirmationSource,
      TEST: testSource,
      ACCOUNT: accountSource,
      DISCUSSION: discussionSource,
      READER_REQUEST: readerRequestSource,
      NOTICE: noticeSource,
    },
    async close() {
      jobs.close();
      await connection.close();
    },
  };
}
