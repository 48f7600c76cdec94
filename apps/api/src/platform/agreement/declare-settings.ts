import type { ClientBase, Pool } from "pg";
import type { Config } from "../config/config.ts";
import { ConfigError } from "../config/config-error.ts";
import {
  knowsSecret,
  MAILBOX,
  settingsOf,
  WRONG_SECRET,
  type AgreedSettings,
} from "./agreed-settings.ts";

/**
 * Makes this process's settings the installation's, and gives a warning for each change that may be
 * a slip. It does without Prisma, which the supervisor would otherwise load for this alone.
 */
export async function declareSettings(
  config: Config,
  client: ClientBase | Pool,
): Promise<string[]> {
  const own = settingsOf(config);
  const { rows } = await client.query<AgreedSettings>(
    `UPDATE "Installation"
     SET "secretFingerprint" = $1, "previousFingerprints" = $2, "publicUrl" = $3, "defaultTransport" = $4
     FROM (SELECT * FROM "Installation" FOR UPDATE) was
     WHERE coalesce(was."secretFingerprint", $1) = ANY($2::text[] || $1::text)
     RETURNING was.*`,
    [own.secretFingerprint, own.previousFingerprints, own.publicUrl, own.defaultTransport],
  );
  const [was] = rows;
  if (!was) throw new ConfigError(WRONG_SECRET);
  return [
    was.previousFingerprints.some((each) => !knowsSecret(config, each)) &&
      "A previous secret is no longer listed, so the links that it signed have stopped working.",
    own.defaultTransport === MAILBOX &&
      (was.defaultTransport ?? MAILBOX) !== MAILBOX &&
      `Mail that went to ${was.defaultTransport} now lands in the Mailbox, and reaches nobody.`,
  ].filter((sentence) => sentence !== false);
}
