import { existsSync } from "node:fs";
import { join } from "node:path";
import { writeBackup } from "@dripline/db/backup";
import { confirmSecret } from "../../platform/agreement/confirm-secret.ts";
import { passphraseForBackup, type PassphraseOptions } from "../backup-passphrase.ts";
import { CommandError } from "../failure.ts";
import { openDatabase } from "../open-database.ts";
import { watchForShutdown } from "../process/shutdown.ts";
import { readConfig } from "../read-config.ts";

/** It does not migrate, so that a new version can save the database as the old one left it. */
export async function run(file: string, options: PassphraseOptions): Promise<void> {
  // A new secret would make a backup that restores, but opens no link and no stored password.
  const config = readConfig(null);
  if (!config.databaseUrl && !existsSync(join(config.dataDir, "postgres"))) {
    throw new CommandError(
      `There is no database in ${config.dataDir}, so run this in the folder where Dripline runs.`,
    );
  }
  const passphrase = await passphraseForBackup(options);
  const shutdown = watchForShutdown();
  const database = await openDatabase(config);
  try {
    const { secret, previousSecrets } = await shutdown.unlessForced(() =>
      confirmSecret(config, database.url),
    );
    await shutdown.unlessForced(() =>
      writeBackup(database.url, file, secret, { previousSecrets, passphrase }),
    );
    process.stdout.write(
      passphrase
        ? `Saved ${file}, encrypted. It cannot be restored without the passphrase.\n`
        : `Saved ${file}. It holds the secret too, so keep it private.\n`,
    );
  } finally {
    await database.close();
  }
}
