import { assertMigrated, connectDatabase, migrate } from "@dripline/db";
import { openApp, type App } from "../app/open-app.ts";
import { confirmSecret } from "../platform/agreement/confirm-secret.ts";
import type { Config } from "../platform/config/config.ts";
import { openDatabase } from "./open-database.ts";
import type { Shutdown } from "./process/shutdown.ts";

/**
 * Runs a command's work on an up-to-date database, and closes it however the work ends. Work that
 * signs, encrypts or decrypts says `usesSecret`, and is refused under the wrong one.
 */
export async function withApp(
  config: Config,
  shutdown: Shutdown,
  work: (app: App) => Promise<void>,
  { usesSecret = false } = {},
): Promise<void> {
  const database = await openDatabase(config, shutdown.fail);
  try {
    await shutdown.unlessForced(async () => {
      // When to migrate a server that others may be using is the operator's decision.
      await (config.databaseUrl ? checkMigrated(database.url) : migrate(database.url));
      const app = await openApp({
        config: usesSecret ? await confirmSecret(config, database.url) : config,
        databaseUrl: database.url,
      });
      await work(app).finally(() => app.close());
    });
  } finally {
    await database.close();
  }
}

async function checkMigrated(url: string): Promise<void> {
  const { pool, close } = connectDatabase(url);
  await assertMigrated(pool).finally(close);
}
