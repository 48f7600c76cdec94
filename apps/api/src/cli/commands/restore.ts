import { join } from "node:path";
import { openBackup, restoreBackup, type Backup } from "@dripline/db/backup";
import type { Client } from "pg";
import type { Config } from "../../platform/config/config.ts";
import { keepPreviousSecrets } from "../../platform/config/previous-secrets.ts";
import { allSecrets } from "../../platform/security/signatures.ts";
import { passphraseForRestore, type PassphraseOptions } from "../backup-passphrase.ts";
import { CommandError } from "../failure.ts";
import { openDatabase } from "../open-database.ts";
import { watchForShutdown } from "../process/shutdown.ts";
import { readConfig } from "../read-config.ts";
import { withOldDatabase } from "../restore/old-database.ts";
import { carryOverFrom, recoverSentMail, say } from "../restore/recover.ts";
import { withApp } from "../with-app.ts";

export async function run(
  file: string,
  { optOutsFrom, ...options }: PassphraseOptions & { optOutsFrom?: string },
): Promise<void> {
  const backup = await openBackup(file, () => passphraseForRestore(options));
  const config = readConfig(backup.secret);
  if (!allSecrets(config).includes(backup.secret)) {
    throw new CommandError(
      process.env.DRIPLINE_SECRET?.trim()
        ? 'DRIPLINE_SECRET is not the secret of this backup, so unset it, or set it to the text of "secret" in the zip.'
        : `${join(config.dataDir, "secret")} is not the secret of this backup, so move the data folder aside, or name a new one in DRIPLINE_DATA_DIR.`,
    );
  }

  const restore = (old?: Client): Promise<void> => load(config, backup, old);
  // The old database is opened first, so that a slip in its name costs nothing.
  await (optOutsFrom ? withOldDatabase(optOutsFrom, restore) : restore()).finally(backup.close);
}

async function load(config: Config, backup: Backup, old?: Client): Promise<void> {
  const shutdown = watchForShutdown();
  const database = await openDatabase(config);
  try {
    await shutdown.unlessForced(() => restoreBackup(database.url, backup));
    const unknown = backup.manifest.previousSecrets?.filter(
      (each) => !allSecrets(config).includes(each),
    );
    keepPreviousSecrets(config.dataDir, unknown ?? []);
    say(`Restored the backup of ${backup.manifest.takenAt}.`);
    await withApp(config, shutdown, async (app) => {
      if (old) await carryOverFrom(app, old);
      else
        say(
          'People who opted out since then are back. "dripline sending recover --opt-outs-from OLD" mends that.',
        );
      await recoverSentMail(app);
    });
    say('Sending is paused. "dripline sending resume" ends the pause.');
  } finally {
    await database.close();
  }
}
