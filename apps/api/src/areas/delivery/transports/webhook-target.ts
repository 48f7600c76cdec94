import { derivedWebhookSecret, type Config } from "../../../platform/config/config.ts";
import { sign } from "../../../platform/security/signatures.ts";

export const POSTMARK_WEBHOOK_PATH = "/webhooks/postmark";

export interface WebhookTarget {
  url: string;
  password: string;
  /** From previous secrets. Postmark goes on sending one until it is given the new. */
  previousPasswords: string[];
}

/**
 * Where the installation's Postmark server reports, or a workspace's own. Its owner can read the
 * password in Postmark, so each workspace has its own.
 */
export function webhookTarget(config: Config, workspaceId?: string): WebhookTarget {
  const url = `${config.publicUrl}${POSTMARK_WEBHOOK_PATH}`;
  if (!workspaceId) {
    const password = config.postmark.webhookSecret;
    const isDerived = password === derivedWebhookSecret(config.secret);
    const previousPasswords = isDerived ? config.previousSecrets.map(derivedWebhookSecret) : [];
    return { url, password, previousPasswords };
  }
  const passwordOf = (secret: string): string =>
    sign(secret, "postmark-webhook", workspaceId).toString("hex");
  return {
    url: `${url}/workspaces/${workspaceId}`,
    password: passwordOf(config.secret),
    previousPasswords: config.previousSecrets.map(passwordOf),
  };
}
