import { LRUCache } from "lru-cache";
import { domainOf } from "../smtp/compose-message.ts";
import { within } from "../smtp/connection.ts";
import { blameMessage, sendEmail, type Carry } from "../smtp/send-email.ts";
import { lastStartSeconds, TURN_SECONDS } from "../smtp/time-limits.ts";
import type { Transport } from "../transport.ts";
import { connectTo, createDeliverer, findServers } from "./deliver-to-domain.ts";
import { REST_SECONDS, slowDomain, type DirectOptions } from "./deliver-to-domain.ts";
import { directSetback } from "./direct-setback.ts";

export interface DirectTransport extends Transport {
  readonly name: "direct";
  /** Greets a domain's mail server, and sends nothing. Gives what went wrong, or null. */
  test(domain: string): Promise<string | null>;
}

/** Takes mail to each reader's own server: one connection a domain, and the domains side by side. */
export function createDirectTransport(options: DirectOptions): DirectTransport {
  const { turnSeconds = TURN_SECONDS } = options;
  const lastStart = lastStartSeconds(options);
  const deliver = createDeliverer(options);
  const inLine = createLines();
  // A domain that outlasts a call's turn sits the next calls out, or it would slow every one.
  const resting = new LRUCache<string, true>({ max: 5000, ttl: REST_SECONDS * 1000 });

  return {
    name: "direct",
    largestBatch: 10,

    async send(batch) {
      const startedAt = performance.now();
      const left = (seconds: number): number => seconds - (performance.now() - startedAt) / 1000;

      const carry: Carry = async (parcel, isCopy) => {
        const domain = domainOf(parcel.to);
        // A copy gets no second try, so it waits for as long as the call may last.
        if (!isCopy && resting.has(domain)) return slowDomain(domain);
        const result = await inLine(domain, left(isCopy ? lastStart : turnSeconds), () =>
          deliver(parcel, () => left(lastStart) < 0),
        );
        if (result === "late" || left(turnSeconds) < 0) resting.set(domain, true);
        return result === "late" ? slowDomain(domain) : result;
      };

      const results = await Promise.all(
        batch.emails.map((email) => sendEmail(batch, email, carry)),
      );
      const domains = new Set(batch.emails.map(({ to }) => domainOf(to.address)));
      const allBlock = domains.size > 1 && results.every(({ outcome }) => outcome === "held");
      return allBlock ? results : results.map(blameMessage);
    },

    async test(domain) {
      const hosts = await findServers(domain, options);
      if (!Array.isArray(hosts)) return hosts.reason;
      let problem = null;
      for (const host of hosts.slice(0, 2)) {
        const connection = await connectTo(host, options, () => false);
        if (!("stage" in connection)) {
          connection.quit();
          return null;
        }
        problem ??= directSetback(connection).reason;
      }
      return problem;
    },
  };
}

/** Runs one task at a time for each key. A task that cannot start within `seconds` never does. */
function createLines() {
  const ends = new Map<string, Promise<unknown>>();
  return <Result>(key: string, seconds: number, task: () => Promise<Result>) => {
    const ahead = ends.get(key) ?? Promise.resolve();
    const done = within(Math.max(seconds, 0), ahead).then(task, () => "late" as const);
    const end = Promise.allSettled([ahead, done]).then(() => {
      if (ends.get(key) === end) ends.delete(key);
    });
    ends.set(key, end);
    return done;
  };
}
