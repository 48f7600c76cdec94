import { withOwnConnection } from "@dripline/db";
import type { ClientBase } from "pg";
import type { Config } from "../config/config.ts";
import { ConfigError } from "../config/config-error.ts";
import { keepDisplacedSecret, previousSecretsOf } from "../config/previous-secrets.ts";
import { knowsSecret, WRONG_SECRET } from "./agreed-settings.ts";

/** Refuses a secret that is not the database's. Gives the settings to go on with. */
export async function confirmSecret(config: Config, databaseUrl: string): Promise<Config> {
  const { dataDir, secret } = config;
  const recorded = await withOwnConnection(databaseUrl, recordedFingerprint);
  // Only at the upgrade. Later, a slip in that line would pass for a rotation.
  if (recorded === null && config.secretWasSkipped) keepDisplacedSecret(dataDir, secret);
  const previousSecrets = previousSecretsOf(dataDir, secret, config.previousSecrets);
  if (!knowsSecret({ secret, previousSecrets }, recorded)) throw new ConfigError(WRONG_SECRET);
  return { ...config, previousSecrets };
}

/** The database may be empty, or not yet migrated. */
async function recordedFingerprint(client: ClientBase): Promise<string | null> {
  const column = await client.query(`
    SELECT FROM pg_attribute WHERE attrelid = to_regclass('"Installation"') AND attname = 'secretFingerprint'`);
  if (column.rowCount === 0) return null;
  const { rows } = await client.query<{ secretFingerprint: string | null }>(
    'SELECT "secretFingerprint" FROM "Installation"',
  );
  return rows[0]?.secretFingerprint ?? null;
}
