import { setTimeout as sleep } from "node:timers/promises";
import { connect, type ChannelModel, type ConfirmChannel } from "amqplib";
import type { Job } from "../../../platform/jobs/jobs.ts";
import type { AuthenticateKey } from "../../../platform/security/permissions.ts";
import type { Services } from "../../../platform/services.ts";
import { dueConsumers } from "../consumers/due-consumers.ts";
import { EVENTS_EXCHANGE, openChannel } from "./channels.ts";
import { consumeRequests } from "./consume-requests.ts";
import { followWorkspaces, publishEvents } from "./publish-events.ts";

const HEARTBEAT_SECONDS = 15;
const CLOSE_MS = 3000;

export interface Bridge {
  job: Job;
  stop(): Promise<void>;
}

/** One connection for as long as a worker takes work. It does not wait for the broker: mail goes on without it. */
export async function startBridge(
  services: Services,
  address: string,
  authenticateKey: AuthenticateKey,
): Promise<Bridge> {
  const { log, jobs } = services;
  const url = new URL(address);
  if (!url.searchParams.has("heartbeat"))
    url.searchParams.set("heartbeat", String(HEARTBEAT_SECONDS));
  const stopping = new AbortController();
  const inFlight = new Set<Promise<void>>();
  let publisher: ConfirmChannel | null = null;
  let problem: string | null = null;

  function noteProblem({ message, code }: NodeJS.ErrnoException): void {
    if (stopping.signal.aborted) return;
    if (problem === null)
      log.warn({ broker: url.host, reason: message || code }, "Lost RabbitMQ; trying again");
    problem = message || String(code);
  }

  async function setup(model: ChannelModel): Promise<void> {
    const channel = await openChannel(model, noteProblem);
    await channel.assertExchange(EVENTS_EXCHANGE, "topic", { durable: true });
    await consumeRequests(services, await openChannel(model, noteProblem), {
      authenticateKey,
      stopping: stopping.signal,
      inFlight,
    });
    publisher = channel;
  }

  await followWorkspaces(services);
  const connection = await connect(url.href, {
    timeout: 10_000,
    noDelay: true,
    clientProperties: { connection_name: "dripline" },
    recovery: { waitForConnect: false, maxDelay: 5000, setup },
  });
  connection.on("error", noteProblem).on("connect-failed", noteProblem);
  connection.on("disconnect", (error) => {
    publisher = null;
    noteProblem(error);
  });
  connection.on("connect", () => {
    problem = null;
    log.info({ broker: url.host }, "Connected to RabbitMQ");
    void jobs.wake("broker.publish");
  });

  return {
    job: {
      name: "broker.publish",
      lane: "outbound",
      async hasWork() {
        await followWorkspaces(services);
        return (await dueConsumers(services, "BROKER")).length > 0;
      },
      async run(signal) {
        if (publisher) return publishEvents(services, publisher, signal);
        // Failing is what shows the operator, in the admin, that events are waiting.
        if (problem) throw new Error(`RabbitMQ at ${url.host} cannot be reached: ${problem}`);
        return false;
      },
    },
    async stop() {
      stopping.abort();
      await Promise.all(inFlight);
      await Promise.race([connection.close(), sleep(CLOSE_MS, null, { ref: false })]);
    },
  };
}
