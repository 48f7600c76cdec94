import { join } from "node:path";
import { openBackup, restoreBackup } from "@dripline/db/backup";
import { keepPreviousSecrets } from "../../platform/config/previous-secrets.ts";
import { allSecrets } from "../../platform/security/signatures.ts";
import { CommandError } from "../failure.ts";
import { openDatabase } from "../open-database.ts";
import { watchForShutdown } from "../process/shutdown.ts";
import { readConfig } from "../read-config.ts";

export async function run(file: string): Promise<void> {
  const backup = await openBackup(file);
  const config = readConfig(backup.secret);
  if (!allSecrets(config).includes(backup.secret)) {
    throw new CommandError(
      process.env.DRIPLINE_SECRET?.trim()
        ? 'DRIPLINE_SECRET is not the secret of this backup, so unset it, or set it to the text of "secret" in the zip.'
        : `${join(config.dataDir, "secret")} is not the secret of this backup, so move the data folder aside, or name a new one in DRIPLINE_DATA_DIR.`,
    );
  }

  const shutdown = watchForShutdown();
  const database = await openDatabase(config);
  try {
    await shutdown.unlessForced(() => restoreBackup(database.url, backup));
    const unknown = backup.manifest.previousSecrets?.filter(
      (each) => !allSecrets(config).includes(each),
    );
    keepPreviousSecrets(config.dataDir, unknown ?? []);
    process.stdout.write(
      `Restored the backup of ${backup.manifest.takenAt}.\n` +
        'Sending is paused, since mail sent after that moment would go again. "dripline sending resume" ends the pause.\n',
    );
  } finally {
    backup.close();
    await database.close();
  }
}
