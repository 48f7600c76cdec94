import type { App } from "../../../src/app/open-app.ts";
import { scanNextWorkspace } from "../../../src/areas/audience/duplicates/scan-job.ts";
import { rollUpTimedTotals } from "../../../src/areas/operations/reports/timed-totals.ts";
import { compactTotals } from "../../../src/platform/database/totals.ts";
import { bulkLoad } from "./bulk-load.ts";
import { createCatalogue } from "./catalogue.ts";
import { HISTORY_STATEMENTS } from "./history.ts";
import { mailStatements } from "./mail.ts";
import { peopleStatements } from "./people.ts";

/** Fills an empty database with a year in the life of one workspace. */
export async function seedWorkspace(app: App, subscribers: number): Promise<void> {
  await createCatalogue(app);
  const client = await app.pool.connect();
  try {
    await bulkLoad(client, [
      ...peopleStatements(subscribers),
      ...mailStatements(subscribers),
      ...HISTORY_STATEMENTS,
    ]);
  } finally {
    // Its settings and temporary tables go with it.
    client.release(true);
  }
  // What a worker would have done by now.
  await rollUpTimedTotals({ tx: app.db });
  await compactTotals(app.db);
  await scanNextWorkspace(app);
  await app.pool.query("VACUUM ANALYZE");
  await app.pool.query("CHECKPOINT");
}
