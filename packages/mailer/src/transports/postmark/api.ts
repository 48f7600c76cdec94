import { z } from "zod";
import type { Stream } from "../transport.ts";
import { callApi } from "./call-api.ts";
import type { Connection } from "./connection.ts";
import { liftSuppression, listSuppressions } from "./suppressions.ts";
import type { LiftResult, ProviderSuppression, SuppressionFilter } from "./suppressions.ts";
import { subscriptionManagementShape, type UnsubscribeMode } from "./unsubscribe-mode.ts";
import { listWebhooks, registerWebhook } from "./webhooks.ts";
import type { PostmarkWebhook, WebhookTarget } from "./webhooks.ts";

interface PostmarkServer {
  id: number;
  name: string;
  /** A sandbox server reports mail as delivered, and delivers none. */
  sandbox: boolean;
}

interface PostmarkStream {
  id: string;
  name: string;
  type: Stream | "INBOUND";
  unsubscribeMode: UnsubscribeMode;
  archived: boolean;
}

/**
 * Postmark's management API: everything but sending. Each method throws an error that is a sentence
 * for the operator.
 */
export interface PostmarkApi {
  server(): Promise<PostmarkServer>;
  stream(stream: Stream): Promise<PostmarkStream>;
  suppressions(stream: Stream, filter?: SuppressionFilter): Promise<ProviderSuppression[]>;
  liftSuppression(stream: Stream, address: string): Promise<LiftResult>;
  webhooks(stream: Stream): Promise<PostmarkWebhook[]>;
  /** Creates the webhook, or updates the one that has this URL. */
  registerWebhook(stream: Stream, target: WebhookTarget): Promise<PostmarkWebhook>;
}

const STREAM_TYPES = {
  Broadcasts: "BROADCAST",
  Transactional: "TRANSACTIONAL",
  Inbound: "INBOUND",
} as const;

const serverShape = z
  .object({ ID: z.number(), Name: z.string(), DeliveryType: z.string().nullish() })
  .transform((server): PostmarkServer => ({
    id: server.ID,
    name: server.Name,
    sandbox: server.DeliveryType === "Sandbox",
  }));

const streamShape = z
  .object({
    ID: z.string(),
    Name: z.string(),
    MessageStreamType: z.enum(["Broadcasts", "Transactional", "Inbound"]),
    ArchivedAt: z.string().nullish(),
    SubscriptionManagementConfiguration: subscriptionManagementShape,
  })
  .transform((stream): PostmarkStream => ({
    id: stream.ID,
    name: stream.Name,
    type: STREAM_TYPES[stream.MessageStreamType],
    unsubscribeMode: stream.SubscriptionManagementConfiguration,
    archived: Boolean(stream.ArchivedAt),
  }));

export function createApi(connection: Connection): PostmarkApi {
  return {
    server: () =>
      callApi(connection, "read the server's settings", serverShape, (client) =>
        client.getServer(),
      ),
    stream(stream) {
      const id = connection.streams[stream];
      return callApi(connection, `read the stream "${id}"`, streamShape, (client) =>
        client.getMessageStream(encodeURIComponent(id)),
      );
    },
    suppressions: (stream, filter = {}) => listSuppressions(connection, stream, filter),
    liftSuppression: (stream, address) => liftSuppression(connection, stream, address),
    webhooks: (stream) => listWebhooks(connection, stream),
    registerWebhook: (stream, target) => registerWebhook(connection, stream, target),
  };
}
