import type { Config } from "../../../platform/config/config.ts";
import { NO_ID } from "../../../platform/database/ids.ts";
import { readIds, signIds } from "../../../platform/security/signatures.ts";

export type AccountPage = "invitation" | "reset-password";

/** Made afresh from the secret each time, so that no table ever holds a working link. */
export function accountLink(config: Config, page: AccountPage, id: string): string {
  return `${config.adminUrl}/${page}?token=${signIds(config.secret, page, [id])}`;
}

/** A token that we did not sign gives an id that finds nothing. */
export function idInToken(config: Config, page: AccountPage, token: string): string {
  return readIds(config, page, token)[0] ?? NO_ID;
}
