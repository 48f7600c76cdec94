import { connectDatabase } from "@dripline/db";
import { accountSource } from "../features/accounts/account-mail.ts";
import { broadcastSource } from "../features/broadcasts/broadcast-source.ts";
import { broadcastReactions } from "../features/broadcasts/reactions.ts";
import { testSource } from "../features/content/test-email.ts";
import { createMailboxTransport } from "../features/delivery/mailbox-transport.ts";
import type { Delivery } from "../features/delivery/message-source.ts";
import { keepEventOrder } from "../features/history/keep-event-order.ts";
import { discussionSource } from "../features/discussions/sending/discussion-source.ts";
import { discussionReactions } from "../features/discussions/reactions.ts";
import { importReactions } from "../features/imports/leftovers.ts";
import { inboundReactions } from "../features/inbound/forget-mail.ts";
import { integrationReactions } from "../features/integrations/reactions.ts";
import { reportReactions } from "../features/reports/reactions.ts";
import { segmentReactions } from "../features/segments/operations.ts";
import { followUpSource } from "../features/sequences/follow-up-source.ts";
import { sequenceReactions } from "../features/sequences/reactions.ts";
import { confirmationSource } from "../features/signup/confirmation-email.ts";
import { transactionalReactions } from "../features/transactional/reactions.ts";
import { transactionalSource } from "../features/transactional/transactional-source.ts";
import { defaultTransport } from "../features/transports/connect.ts";
import { systemClock, type Clock } from "../platform/clock.ts";
import type { Config } from "../platform/config.ts";
import { createJobs } from "../platform/jobs.ts";
import { createLog, type Log } from "../platform/log.ts";

export interface App extends Delivery {
  close(): Promise<void>;
}

export interface AppOptions {
  config: Config;
  databaseUrl: string;
  clock?: Clock;
  log?: Log;
}

/** Wires the features to one database, clock and transport. */
export async function openApp({
  config,
  databaseUrl,
  clock = systemClock,
  log = createLog(config),
}: AppOptions): Promise<App> {
  const connection = connectDatabase(databaseUrl, {
    maxConnections: config.workerCalls + 16,
    onError: (err) => log.warn({ err }, "A database connection was lost"),
  });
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
    postmark: transport && "account" in transport ? transport.account : null,
    transport: transport ?? createMailboxTransport({ db, clock, log }),
    reactions: [
      broadcastReactions,
      discussionReactions,
      importReactions,
      inboundReactions,
      integrationReactions,
      reportReactions,
      segmentReactions,
      sequenceReactions,
      transactionalReactions,
    ],
    sources: {
      FOLLOW_UP: followUpSource,
      BROADCAST: broadcastSource,
      TRANSACTIONAL: transactionalSource,
      CONFIRMATION: confirmationSource,
      TEST: testSource,
      ACCOUNT: accountSource,
      DISCUSSION: discussionSource,
    },
    async close() {
      jobs.close();
      await connection.close();
    },
  };
}
