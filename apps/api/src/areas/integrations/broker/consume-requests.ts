import { setTimeout as sleep } from "node:timers/promises";
import type { ConfirmChannel, Message } from "amqplib";
import { InputError } from "../../../platform/input/input-error.ts";
import type { AuthenticateKey } from "../../../platform/security/permissions.ts";
import type { Services } from "../../../platform/services.ts";
import { DEAD_QUEUE, publishConfirmed, SEND_QUEUE } from "./channels.ts";
import { takeSendRequest } from "./send-request.ts";

/** Each may hold a database connection, and those are shared with the mail. */
export const PREFETCH = 4;
const RETRY_MS = 2000;
const MAX_FAULTS = 5;

export interface ConsumeOptions {
  authenticateKey: AuthenticateKey;
  stopping: AbortSignal;
  inFlight: Set<Promise<void>>;
}

/** A request is acknowledged only once it is in the ledger or the dead-letter queue. */
export async function consumeRequests(
  services: Services,
  channel: ConfirmChannel,
  options: ConsumeOptions,
): Promise<void> {
  const { stopping, inFlight } = options;
  // The broker redelivers whatever a closed channel had not acknowledged.
  const startOver = (): Promise<void> => channel.close().catch(() => undefined);

  async function handle(message: Message): Promise<void> {
    try {
      const reason = await refusalOf(services, message, options);
      if (reason) await deadLetter(services, channel, message, reason);
      channel.ack(message);
    } catch (err) {
      if (stopping.aborted) return;
      services.log.warn({ err }, "A send request could not be answered, and will come again");
      void startOver();
    }
  }

  await channel.assertQueue(SEND_QUEUE, { durable: true });
  await channel.assertQueue(DEAD_QUEUE, { durable: true });
  await channel.prefetch(PREFETCH);
  await channel.consume(SEND_QUEUE, (message) => {
    // No message means that the queue was deleted.
    if (!message) return void startOver();
    if (stopping.aborted) return;
    const handling = handle(message).finally(() => inFlight.delete(handling));
    inFlight.add(handling);
  });
}

/** Null once it is in the ledger. It waits out a database outage, which is not the request's fault. */
async function refusalOf(
  services: Services,
  message: Message,
  { authenticateKey, stopping: signal }: ConsumeOptions,
): Promise<string | null> {
  for (let faults = 0; faults < MAX_FAULTS;) {
    try {
      await takeSendRequest(services, authenticateKey, message);
      return null;
    } catch (err) {
      if (err instanceof InputError)
        return err.userErrors
          .map(({ field, message }) => (field ? `${field}: ${message}` : message))
          .join(" ");
      if (await services.pool.query("SELECT 1").then(Boolean, () => false)) {
        faults++;
        services.log.error({ err }, "A send request failed");
      }
      await sleep(RETRY_MS, null, { signal });
    }
  }
  return "Dripline failed on this request several times. Its log says why.";
}

/**
 * Republished, since a rejection can carry no reason. Its other headers, and so its API key, are
 * dropped.
 */
async function deadLetter(
  { log }: Services,
  channel: ConfirmChannel,
  { content, properties }: Message,
  reason: string,
): Promise<void> {
  const { messageId, correlationId, contentType } = properties as Partial<
    Record<keyof typeof properties, string>
  >;
  const options = {
    messageId,
    correlationId,
    contentType,
    headers: { reason: reason.slice(0, 2000) },
  };
  // The broker would confirm, and drop, a message for a queue that has been deleted.
  await channel.assertQueue(DEAD_QUEUE, { durable: true });
  await publishConfirmed(channel, [{ exchange: "", routingKey: DEAD_QUEUE, content, options }]);
  log.warn({ messageId }, `A send request was refused, and is in ${DEAD_QUEUE} with the reason`);
}
