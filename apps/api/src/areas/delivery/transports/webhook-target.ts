import type { Config } from "../../../platform/config/config.ts";
import { sign } from "../../../platform/security/signatures.ts";

export const POSTMARK_WEBHOOK_PATH = "/webhooks/postmark";

export interface WebhookTarget {
  url: string;
  password: string;
}

/**
 * Where the installation's Postmark server reports, or a workspace's own. Its owner can read the
 * password in Postmark, so each workspace has its own.
 */
export function webhookTarget(config: Config, workspaceId?: string): WebhookTarget {
  const url = `${config.publicUrl}${POSTMARK_WEBHOOK_PATH}`;
  if (!workspaceId) return { url, password: config.postmark.webhookSecret };
  return {
    url: `${url}/workspaces/${workspaceId}`,
    password: sign(config.secret, "postmark-webhook", workspaceId).toString("hex"),
  };
}
