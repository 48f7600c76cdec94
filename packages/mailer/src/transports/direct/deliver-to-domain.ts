import { LRUCache } from "lru-cache";
import { domainOf } from "../smtp/compose-message.ts";
import { connect, within, type Connection, type Parcel } from "../smtp/connection.ts";
import type { SmtpOptions } from "../smtp/connection.ts";
import { isServerTrouble, type Failure } from "../smtp/failure.ts";
import { createPool } from "../smtp/pool.ts";
import type { Setback } from "../smtp/send-email.ts";
import { directSetback, tryLater } from "./direct-setback.ts";
import { mailServersOf } from "./mail-servers.ts";

export interface DirectOptions extends SmtpOptions {
  /** 25, except on a test network. */
  portOf(host: string): number;
}

/** It tries no further server once `isLate` says so. */
type Deliver = (parcel: Parcel, isLate: () => boolean) => Promise<Setback | null>;

const MINUTE = 60_000;

/** Sends over the domain's open connection, or else to each of its servers until one answers. */
export function createDeliverer(options: DirectOptions): Deliver {
  const pool = createPool();
  // Without these, every email would wait out the same dead server again.
  const troubledHosts = new LRUCache<string, true>({ max: 5000, ttl: 10 * MINUTE });
  const unreachable = new LRUCache<string, Setback>({ max: 5000, ttl: MINUTE });

  return async (parcel, isLate) => {
    const domain = domainOf(parcel.to);
    const known = unreachable.get(domain);
    if (known) return known;
    const reused = await pool.reuse(domain, parcel);
    if (reused !== "none") return reused && directSetback(reused);

    if (isLate()) return slowDomain(domain);
    const hosts = await findServers(domain, options);
    if (!Array.isArray(hosts)) {
      if (hosts.outcome === "retry") unreachable.set(domain, hosts);
      return hosts;
    }
    hosts.sort((a, b) => Number(troubledHosts.has(a)) - Number(troubledHosts.has(b)));

    const setbacks: Setback[] = [];
    let answered = false;
    for (const host of hosts) {
      if (isLate()) return setbacks[0] ? tryLater(setbacks[0].reason) : slowDomain(domain);
      const connection = await connectTo(host, options, isLate);
      const failure =
        "stage" in connection ? connection : await pool.sendOver(connection, domain, parcel);
      if (!failure || !isServerTrouble(failure)) return failure && directSetback(failure);
      troubledHosts.set(host, true);
      answered ||= failure.reply !== null || failure.cause === "PRIVATE";
      setbacks.push(directSetback(failure));
    }
    // While one server may yet recover, another's refusal is not the last word.
    const setback = setbacks.find(({ outcome }) => outcome === "retry") ?? setbacks[0];
    if (setback && !answered) unreachable.set(domain, setback);
    return setback ?? slowDomain(domain);
  };
}

export const REST_SECONDS = 30;

export const slowDomain = (domain: string): Setback => ({
  outcome: "deferred",
  reason: `The mail server of ${domain} is slow, so other mail got a turn first.`,
  seconds: REST_SECONDS,
});

export function findServers(domain: string, options: DirectOptions): Promise<string[] | Setback> {
  return within(options.connectSeconds, mailServersOf(options.dns, domain)).catch(
    ({ code, message }: NodeJS.ErrnoException) =>
      tryLater(`DNS did not say where mail for ${domain} goes (${code ?? message}).`),
  );
}

export async function connectTo(
  host: string,
  options: DirectOptions,
  isLate: () => boolean,
): Promise<Connection | Failure> {
  const addressesOf = (name: string): Promise<string[]> => options.dns.addresses(name);
  const endpoint = { host, port: options.portOf(host), addressesOf };
  const first = await connect({ ...endpoint, security: "OPPORTUNISTIC" }, options);
  const hasBrokenTls = "stage" in first && first.cause === "TLS";
  return hasBrokenTls && !isLate() ? connect({ ...endpoint, security: "NONE" }, options) : first;
}
