import {
  reencryptDkimKeys,
  reencryptInboxes,
  reencryptTransports,
} from "../areas/delivery/index.ts";
import { reencryptWebhooks } from "../areas/integrations/index.ts";
import { reencryptAppKeys } from "../areas/operations/index.ts";
import type { Services } from "../platform/services.ts";

/**
 * Moves all that is stored encrypted from previous secrets to the present one, so that those can be
 * retired. It may be cut short and run again.
 */
export async function reencryptCredentials(services: Services): Promise<void> {
  if (services.config.previousSecrets.length === 0) return;
  await reencryptTransports(services);
  await reencryptDkimKeys(services);
  await reencryptInboxes(services);
  await reencryptWebhooks(services);
  await reencryptAppKeys(services);
}
