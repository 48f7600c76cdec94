import type { Dns } from "../../dns/resolver.ts";
import { refused, type SendFailure } from "../smtp/send-email.ts";

const MAX_SERVERS = 5;

/** The hosts that take a domain's mail, best first (RFC 5321, 5.1), or why there are none. */
export async function mailServersOf(dns: Dns, domain: string): Promise<string[] | SendFailure> {
  const records = await dns.mx(domain);
  if (records.length === 0) {
    return (await dns.addresses(domain)).length > 0
      ? [domain]
      : refused(`The domain ${domain} does not exist, or has no mail server.`, true);
  }
  const hosts = records
    .map((record) => ({ ...record, tieBreaker: Math.random() }))
    .sort((a, b) => a.priority - b.priority || a.tieBreaker - b.tieBreaker)
    .map(({ exchange }) => exchange.replace(/\.$/, "").toLowerCase())
    .filter(Boolean);
  // RFC 7505: an MX of "." says so.
  if (hosts.length === 0) return refused(`The domain ${domain} says that it takes no mail.`, true);
  return [...new Set(hosts)].slice(0, MAX_SERVERS);
}
