import { lookup } from "node:dns";
import { isIP, type LookupFunction } from "node:net";
import ipaddr from "ipaddr.js";
import type { Config } from "../config/config.ts";

/** A user named a host that is not on the public internet. The message is for that user. */
export class PrivateHostError extends Error {
  override name = "PrivateHostError";

  constructor(host: string) {
    super(
      `${host} is a private or local address. The operator can allow those with DRIPLINE_ALLOW_PRIVATE_HOSTS.`,
    );
  }
}

const GLOBAL_IPV6 = ipaddr.parseCIDR("2000::/3");

/** Whatever is not known to be ordinary public unicast is private, tunnels to IPv4 included. */
export function isPublicAddress(text: string): boolean {
  if (!isIP(text) || !ipaddr.isValid(text)) return false;
  const address = ipaddr.parse(text);
  return address.range() === "unicast" && (address.kind() === "ipv4" || address.match(GLOBAL_IPV6));
}

/**
 * The `lookup` option for a connection to a host that a user chose. It checks the addresses that
 * the socket will use, which prevents DNS rebinding. Node does not look up a literal address, so
 * that is checked at once.
 */
export function guardedLookup(
  config: Pick<Config, "allowPrivateHosts">,
  host: string,
): LookupFunction | undefined {
  if (config.allowPrivateHosts) return undefined;
  const bare = host.replace(/^\[(.*)\]$/, "$1");
  if (isIP(bare) && !isPublicAddress(bare)) throw new PrivateHostError(bare);

  return (name, options, done) =>
    lookup(name, { ...options, all: true }, (error, addresses) => {
      if (error) return done(error, []);
      const [first] = addresses;
      if (!first || !addresses.every(({ address }) => isPublicAddress(address)))
        return done(new PrivateHostError(name), []);
      return options.all ? done(null, addresses) : done(null, first.address, first.family);
    });
}
