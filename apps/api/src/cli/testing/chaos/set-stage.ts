import { randomUUID } from "node:crypto";
import { startPostmarkStandIn, type PostmarkStandIn } from "@dripline/mailer/testing";
import { openApp, type App } from "../../../app/open-app.ts";
import { loadConfig } from "../../../platform/config/config.ts";
import { startOwnPostgres, type OwnPostgres } from "../own-postgres.ts";
import { createAudience, type Audience } from "./audience.ts";
import { startFleet, type Fleet } from "./fleet.ts";
import { createKiller, recordBatchOwners, type Killer } from "./killer.ts";
import type { ChaosPlan } from "./plan.ts";
import { injectFaults, type ProviderFaults } from "./provider-faults.ts";

export interface Stage {
  postgres: OwnPostgres;
  postmark: PostmarkStandIn;
  /** Adds readers and reads the ledger. It runs no jobs. */
  app: App;
  audience: Audience;
  faults: ProviderFaults;
  fleet: Fleet;
  killer: Killer;
  /** How many emails went out between the backup and its restore. */
  forgotten: number;
}

/** Starts everything that a run needs, all on loopback, and removes it however the run ends. */
export async function onStage<Result>(
  plan: ChaosPlan,
  command: string,
  play: (stage: Stage) => Promise<Result>,
): Promise<Result> {
  const cleanUps: (() => Promise<void>)[] = [];
  try {
    const postgres = await startOwnPostgres();
    cleanUps.push(postgres.discard);
    const postmark = await startPostmarkStandIn({
      searchLagMs: plan.searchLagSeconds * 1000,
      keepBodies: false,
    });
    cleanUps.push(() => postmark.close());

    const settings = {
      DATABASE_URL: postgres.url,
      DRIPLINE_SECRET: randomUUID(),
      POSTMARK_API_URL: postmark.url,
      POSTMARK_SERVER_TOKEN: postmark.token,
      POSTMARK_TIMEOUT_SECONDS: String(plan.timeoutSeconds),
      DRIPLINE_LEASE_SECONDS: String(plan.leaseSeconds),
      DRIPLINE_SETTLE_SECONDS: String(plan.settleSeconds),
      // A dead worker's batches count as calls until they are taken over. With a kill every few
      // seconds they would fill the default of 10, and later kills would find the workers idle.
      DRIPLINE_MAX_CALLS: "100",
      // The list is new, and its slow start would leave the workers idle too.
      DRIPLINE_FEEDBACK_WAIT_SECONDS: "0",
    };
    const config = loadConfig({ ...settings, LOG_LEVEL: "silent" });
    // Under Dripline's own name, its connections would make a restore refuse.
    const app = await openApp({ config, databaseUrl: `${postgres.url}&application_name=chaos` });
    cleanUps.push(() => app.close());
    await recordBatchOwners(app.pool);
    const audience = await createAudience(app);

    const faults = injectFaults(postmark, plan.seed);
    // Away from the project's folder, where a .env could add settings.
    const fleet = startFleet(command, postgres.folder, settings);
    cleanUps.push(fleet.close);
    const killer = createKiller(app.pool, fleet, faults, plan.seed);
    return await play({ postgres, postmark, app, audience, faults, fleet, killer, forgotten: 0 });
  } finally {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
  }
}
