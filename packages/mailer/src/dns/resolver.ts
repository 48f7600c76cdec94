import type { MxRecord } from "node:dns";
import { lookup, Resolver } from "node:dns/promises";

/** Each answer is empty when there is no such record. A lookup that gets no answer throws. */
export interface Dns {
  mx(domain: string): Promise<MxRecord[]>;
  txt(name: string): Promise<string[]>;
  /** From DNS alone, IPv4 first. */
  addresses(host: string): Promise<string[]>;
  /** As this machine's other programs find the host, so also from its hosts file. */
  lookUp(host: string): Promise<string[]>;
}

/** With no servers named, it asks this machine's own. */
export function createDns(servers: string[]): Dns {
  const resolver = new Resolver({ timeout: 2500, tries: 2 });
  if (servers.length > 0) resolver.setServers(servers);

  async function addresses(host: string): Promise<string[]> {
    const queries = [
      emptyIfNotFound(resolver.resolve4(host)),
      emptyIfNotFound(resolver.resolve6(host)),
    ];
    const answers = await Promise.allSettled(queries);
    const found = answers.flatMap((answer) => (answer.status === "fulfilled" ? answer.value : []));
    // "None" can make an address a hard bounce, so it needs both answers.
    if (found.length === 0) await Promise.all(queries);
    return found;
  }

  return {
    mx: (domain) => emptyIfNotFound(resolver.resolveMx(domain)),
    txt: async (name) =>
      (await emptyIfNotFound(resolver.resolveTxt(name))).map((parts) => parts.join("")),
    addresses,
    async lookUp(host) {
      if (servers.length > 0) return addresses(host);
      const found = await emptyIfNotFound(lookup(host, { all: true }));
      return found.sort((a, b) => a.family - b.family).map(({ address }) => address);
    },
  };
}

function emptyIfNotFound<Answer>(query: Promise<Answer[]>): Promise<Answer[]> {
  return query.catch((error: NodeJS.ErrnoException) => {
    if (error.code === "ENOTFOUND" || error.code === "ENODATA") return [];
    throw error;
  });
}
