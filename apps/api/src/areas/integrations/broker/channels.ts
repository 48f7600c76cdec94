import { setTimeout as sleep } from "node:timers/promises";
import type { ChannelModel, ConfirmChannel, Options } from "amqplib";

export const EVENTS_EXCHANGE = "dripline.events";
export const SEND_QUEUE = "dripline.send";
export const DEAD_QUEUE = "dripline.send.dead";

export const CONFIRM_SECONDS = 20;

export interface Publication {
  exchange: string;
  routingKey: string;
  content: Buffer;
  options: Options.Publish;
}

/**
 * When the broker closes a channel, the connection is closed too, so that reconnecting restores
 * both.
 */
export async function openChannel(
  connection: ChannelModel,
  onError: (error: Error) => void,
): Promise<ConfirmChannel> {
  const channel = await connection.createConfirmChannel();
  channel.on("error", onError);
  channel.on("close", () => setImmediate(() => void connection.close().catch(() => undefined)));
  return channel;
}

/** Resolves once the broker has taken responsibility for every one of them. */
export async function publishConfirmed(
  channel: ConfirmChannel,
  publications: Publication[],
): Promise<void> {
  const confirms = publications.map(
    ({ exchange, routingKey, content, options }) =>
      new Promise<void>((resolve, reject) => {
        channel.publish(
          exchange,
          routingKey,
          content,
          { ...options, persistent: true },
          (error?: Error | null) => (error ? reject(error) : resolve()),
        );
      }),
  );
  // A broker that is short of disk or memory stops reading, and says nothing.
  const settled = new AbortController();
  const overdue = sleep(CONFIRM_SECONDS * 1000, null, { signal: settled.signal }).then(() => {
    throw new Error(
      `RabbitMQ confirmed nothing for ${CONFIRM_SECONDS} seconds. It may be short of disk or memory.`,
    );
  });
  await Promise.race([Promise.all(confirms), overdue]).finally(() => settled.abort());
}
