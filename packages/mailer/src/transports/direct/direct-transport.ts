import { LRUCache } from "lru-cache";
import { domainOf } from "../smtp/compose-message.ts";
import { withTimeout } from "../smtp/connection.ts";
import { refuseIfDoubtful, sendEmail, type SendRaw } from "../smtp/send-email.ts";
import { lastStartSeconds, TIME_SLICE_SECONDS } from "../smtp/time-limits.ts";
import type { Transport } from "../transport.ts";
import { connectTo, createDeliverer, findServers } from "./deliver-to-domain.ts";
import { BACKOFF_SECONDS, slowDomain, type DirectOptions } from "./deliver-to-domain.ts";
import { directFailure } from "./direct-failure.ts";

export interface DirectTransport extends Transport {
  readonly name: "direct";
  /** Greets a domain's mail server, and sends nothing. Gives what went wrong, or null. */
  test(domain: string): Promise<string | null>;
}

/** Sends to each reader's own server: one connection per domain, with domains in parallel. */
export function createDirectTransport(options: DirectOptions): DirectTransport {
  const { timeSliceSeconds = TIME_SLICE_SECONDS } = options;
  const lastStart = lastStartSeconds(options);
  const deliver = createDeliverer(options);
  const enqueue = createKeyedQueue();
  // A domain that overruns a call's time slice backs off, or it would slow every later call.
  const backedOff = new LRUCache<string, true>({ max: 5000, ttl: BACKOFF_SECONDS * 1000 });

  return {
    name: "direct",
    largestBatch: 10,

    async send(batch) {
      const startedAt = performance.now();
      const secondsLeft = (seconds: number): number =>
        seconds - (performance.now() - startedAt) / 1000;

      const sendRaw: SendRaw = async (rawEmail, isCopy) => {
        const domain = domainOf(rawEmail.to);
        // A copy gets no second try, so it waits for as long as the call may last.
        if (!isCopy && backedOff.has(domain)) return slowDomain(domain);
        const result = await enqueue(
          domain,
          secondsLeft(isCopy ? lastStart : timeSliceSeconds),
          () => deliver(rawEmail, () => secondsLeft(lastStart) < 0),
        );
        if (result === "late" || secondsLeft(timeSliceSeconds) < 0) backedOff.set(domain, true);
        return result === "late" ? slowDomain(domain) : result;
      };

      const results = await Promise.all(
        batch.emails.map((email) => sendEmail(batch, email, sendRaw)),
      );
      const domains = new Set(batch.emails.map(({ to }) => domainOf(to.address)));
      const allBlocked = domains.size > 1 && results.every(({ outcome }) => outcome === "held");
      return allBlocked ? results : results.map(refuseIfDoubtful);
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
        problem ??= directFailure(connection).reason;
      }
      return problem;
    },
  };
}

/** Runs one task at a time for each key. A task that cannot start within `seconds` never does. */
function createKeyedQueue() {
  const tails = new Map<string, Promise<unknown>>();
  return <Result>(key: string, seconds: number, task: () => Promise<Result>) => {
    const ahead = tails.get(key) ?? Promise.resolve();
    const done = withTimeout(Math.max(seconds, 0), ahead).then(task, () => "late" as const);
    const tail = Promise.allSettled([ahead, done]).then(() => {
      if (tails.get(key) === tail) tails.delete(key);
    });
    tails.set(key, tail);
    return done;
  };
}
