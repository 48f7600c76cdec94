import { reencryptCredentials } from "../../app/reencrypt-credentials.ts";
import { fingerprintOf, knowsSecret } from "../../platform/agreement/agreed-settings.ts";
import { replaceStoredSecret } from "../../platform/config/previous-secrets.ts";
import { newSecret } from "../../platform/config/stored-secret.ts";
import { updateInstallation } from "../../platform/database/installation.ts";
import { allSecrets } from "../../platform/security/signatures.ts";
import { CommandError } from "../failure.ts";
import { watchForShutdown } from "../process/shutdown.ts";
import { readConfig } from "../read-config.ts";
import { withApp } from "../with-app.ts";

const NEXT_STEP =
  'Everyone must then sign in again, and "dripline doctor --register-webhook" gives Postmark the new password.\n';

export async function rotate(): Promise<void> {
  await withApp(
    readConfig(null),
    watchForShutdown(),
    async (app) => {
      const { config } = app;
      const secret = newSecret();
      // We cannot write to where that is set. Encrypting for a secret that nobody has saved yet could lose everything.
      if (process.env.DRIPLINE_SECRET?.trim()) {
        process.stdout.write(`DRIPLINE_SECRET=${secret}\n`);
        process.stderr.write(
          "Nothing has changed yet, since the secret is in your settings. For every process, move the present\n" +
            "value of DRIPLINE_SECRET to the front of DRIPLINE_PREVIOUS_SECRETS, and set the one above. Then restart\n" +
            `Dripline, which encrypts the stored credentials again.\n${NEXT_STEP}`,
        );
        return;
      }

      // The files come first: from those, the next start finishes a rotation that was cut short.
      replaceStoredSecret(config.dataDir, config.secret, secret);
      await updateInstallation(app.db, { secretFingerprint: fingerprintOf(secret) });
      await reencryptCredentials({
        ...app,
        config: { ...config, secret, previousSecrets: allSecrets(config) },
      });
      process.stdout.write(
        `The new secret is in ${config.dataDir}, with the old one in "previous-secrets" to keep old links working.\n` +
          `Restart Dripline now: a worker that is still running sends nothing until then.\n${NEXT_STEP}`,
      );
    },
    { usesSecret: true },
  );
}

/** It deletes nothing, so a secret that turns up after all can still be listed as a previous one. */
export async function reset(): Promise<void> {
  await withApp(readConfig(), watchForShutdown(), async ({ config, db }) => {
    const { secretFingerprint } = await db.installation.findFirstOrThrow();
    if (knowsSecret(config, secretFingerprint))
      throw new CommandError("The database accepts this secret, so there is nothing to reset.");
    await updateInstallation(db, { secretFingerprint: fingerprintOf(config.secret) });
    process.stdout.write(
      "The database now takes this secret. Links in mail that was sent under the lost one no longer work.\n" +
        "Start Dripline, enter the passwords of transports and inboxes again, give each webhook a new secret,\n" +
        `and publish any new DKIM keys.\n${NEXT_STEP}`,
    );
  });
}
