import { LRUCache } from "lru-cache";
import { domainOf } from "../smtp/compose-message.ts";
import { connect, withTimeout, type Connection, type RawEmail } from "../smtp/connection.ts";
import type { SmtpOptions } from "../smtp/connection.ts";
import { createPool } from "../smtp/pool.ts";
import type { SendFailure } from "../smtp/send-email.ts";
import { isServerFailure, type SmtpFailure } from "../smtp/smtp-failure.ts";
import { directFailure, tryLater } from "./direct-failure.ts";
import { mailServersOf } from "./mail-servers.ts";

export interface DirectOptions extends SmtpOptions {
  /** 25, except on a test network. */
  portOf(host: string): number;
}

/** It tries no further server once `isLate` says so. */
type Deliver = (rawEmail: RawEmail, isLate: () => boolean) => Promise<SendFailure | null>;

const MINUTE = 60_000;

/** Sends over the domain's open connection, or else to each of its servers until one answers. */
export function createDeliverer(options: DirectOptions): Deliver {
  const pool = createPool();
  // Without these caches, every email would wait for the same dead server to time out.
  const failingHosts = new LRUCache<string, true>({ max: 5000, ttl: 10 * MINUTE });
  const unreachable = new LRUCache<string, SendFailure>({ max: 5000, ttl: MINUTE });

  return async (rawEmail, isLate) => {
    const domain = domainOf(rawEmail.to);
    const known = unreachable.get(domain);
    if (known) return known;
    const reused = await pool.reuse(domain, rawEmail);
    if (reused !== "none") return reused && directFailure(reused);

    if (isLate()) return slowDomain(domain);
    const hosts = await findServers(domain, options);
    if (!Array.isArray(hosts)) {
      if (hosts.outcome === "retry") unreachable.set(domain, hosts);
      return hosts;
    }
    hosts.sort((a, b) => Number(failingHosts.has(a)) - Number(failingHosts.has(b)));

    const sendFailures: SendFailure[] = [];
    let answered = false;
    for (const host of hosts) {
      if (isLate()) return sendFailures[0] ? tryLater(sendFailures[0].reason) : slowDomain(domain);
      const connection = await connectTo(host, options, isLate);
      const failure =
        "stage" in connection ? connection : await pool.sendOver(connection, domain, rawEmail);
      if (!failure || !isServerFailure(failure)) return failure && directFailure(failure);
      failingHosts.set(host, true);
      answered ||= failure.reply !== null || failure.cause === "PRIVATE";
      sendFailures.push(directFailure(failure));
    }
    // While one server may yet recover, another's refusal is not final.
    const sendFailure = sendFailures.find(({ outcome }) => outcome === "retry") ?? sendFailures[0];
    if (sendFailure && !answered) unreachable.set(domain, sendFailure);
    return sendFailure ?? slowDomain(domain);
  };
}

export const BACKOFF_SECONDS = 30;

export const slowDomain = (domain: string): SendFailure => ({
  outcome: "deferred",
  reason: `The mail server of ${domain} is slow, so other mail got a turn first.`,
  seconds: BACKOFF_SECONDS,
});

export function findServers(
  domain: string,
  options: DirectOptions,
): Promise<string[] | SendFailure> {
  return withTimeout(options.connectSeconds, mailServersOf(options.dns, domain)).catch(
    ({ code, message }: NodeJS.ErrnoException) =>
      tryLater(`DNS did not say where mail for ${domain} goes (${code ?? message}).`),
  );
}

export async function connectTo(
  host: string,
  options: DirectOptions,
  isLate: () => boolean,
): Promise<Connection | SmtpFailure> {
  const addressesOf = (name: string): Promise<string[]> => options.dns.addresses(name);
  const endpoint = { host, port: options.portOf(host), addressesOf };
  const first = await connect({ ...endpoint, security: "OPPORTUNISTIC" }, options);
  const hasBrokenTls = "stage" in first && first.cause === "TLS";
  return hasBrokenTls && !isLate() ? connect({ ...endpoint, security: "NONE" }, options) : first;
}
