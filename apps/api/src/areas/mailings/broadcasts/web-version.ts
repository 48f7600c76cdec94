import type { Broadcast, List } from "@dripline/db";
import type { RenderedEmail } from "@dripline/mailer";
import type { Config } from "../../../platform/config/config.ts";
import { readIds, signIds } from "../../../platform/security/signatures.ts";
import {
  brandOf,
  listMailVariables,
  SAMPLE_RECIPIENT,
  tryRender,
  type RenderServices,
} from "../../content/index.ts";

/** The same for every reader, so it can be shared. */
export function webUrl(config: Config, broadcastId: string, listId: string): string {
  return `${config.publicUrl}/web/${signIds(config.secret, "web", [broadcastId, listId])}`;
}

export function webVersionOf(
  config: Config,
  token: string,
): { broadcastId: string; listId: string } | null {
  const [broadcastId, listId] = readIds(config, "web", token);
  return broadcastId && listId ? { broadcastId, listId } : null;
}

/** Rendered for nobody: there is no subscriber whose data could show. */
export async function renderForWeb(
  { db, config }: RenderServices,
  broadcast: Broadcast,
  list: List,
): Promise<RenderedEmail | null> {
  const nobody = { ...SAMPLE_RECIPIENT, email: "", name: null };
  const variables = {
    ...listMailVariables(config, list, nobody),
    web_url: webUrl(config, broadcast.id, list.id),
  };
  const result = await tryRender(broadcast, {
    ...(await brandOf({ db, config }, list, broadcast.layoutId)),
    listFooter: false,
    variables,
    timeZone: list.timeZone,
  });
  return result.ok ? result.email : null;
}
