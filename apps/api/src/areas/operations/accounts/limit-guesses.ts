import { randomUUID } from "node:crypto";
import { MINUTE } from "../../../platform/clock.ts";
import type { Config } from "../../../platform/config/config.ts";
import { visitorKey } from "../../../platform/http/client-ip.ts";
import { consumeLimit, refundLimit, type RateLimit } from "../../../platform/http/rate-limit.ts";
import { readIds, signIds } from "../../../platform/security/signatures.ts";
import type { Services } from "../../../platform/services.ts";

export interface Visitor {
  ip: string | null;
  /** From a cookie that an earlier sign-in left in the browser. */
  deviceToken: string | undefined;
}

const tooMany = {
  perSeconds: 15 * MINUTE,
  message: "Too many tries. Wait 15 minutes and try again.",
};
const PER_GUESSER: RateLimit = { name: "sign-in-guesser", max: 10, ...tooMany };
const PER_VISITOR: RateLimit = { name: "sign-in-visitor", max: 50, ...tooMany };
const PER_ACCOUNT: RateLimit = { name: "sign-in-account", max: 100, ...tooMany };

export function newDeviceToken({ secret }: Config, email: string): string {
  return signIds(secret, `device ${email}`, [randomUUID()]);
}

/**
 * Runs a check of a password, and counts it if it fails. A guesser is stopped before they can use
 * up the account's allowance, and a browser that has signed in before has an allowance of its own,
 * so that strangers cannot lock it out (OWASP's device cookies).
 */
export async function limitGuesses<Result>(
  services: Services,
  email: string,
  { ip, deviceToken = "" }: Visitor,
  check: () => Promise<Result>,
): Promise<Result> {
  // Whoever holds a leaked secret could otherwise mint devices, and guess without limit.
  const present = { secret: services.config.secret, previousSecrets: [] };
  const [deviceId] = readIds(present, `device ${email}`, deviceToken);
  const limits: [RateLimit, string][] = deviceId
    ? [[PER_GUESSER, deviceId]]
    : [
        [PER_GUESSER, `${visitorKey(ip)} ${email}`],
        [PER_VISITOR, visitorKey(ip)],
        [PER_ACCOUNT, email],
      ];

  for (const [limit, key] of limits) await consumeLimit(services, limit, key);
  const result = await check();
  for (const [limit, key] of limits) await refundLimit(services, limit, key);
  return result;
}
