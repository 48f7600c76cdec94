import { z } from "zod";
import type { Stream } from "../transport.ts";
import { callApi } from "./call-api.ts";
import type { Connection } from "./connection.ts";

export const POSTMARK_WEBHOOK_USER = "postmark";

export interface PostmarkWebhook {
  id: number;
  url: string;
  /** The basic-auth credentials that Postmark sends. Not for logs. */
  username: string | null;
  password: string | null;
  /** The events we need that it does not report, in Postmark's words. Empty when all is well. */
  missingTriggers: string[];
}

export interface WebhookTarget {
  url: string;
  password: string;
}

const TRIGGERS = {
  Delivery: { Enabled: true },
  Bounce: { Enabled: true, IncludeContent: false },
  SpamComplaint: { Enabled: true, IncludeContent: false },
  SubscriptionChange: { Enabled: true },
};

const webhookShape = z
  .object({
    ID: z.number(),
    Url: z.string(),
    HttpAuth: z
      .object({ Username: z.string().nullish(), Password: z.string().nullish() })
      .nullish(),
    Triggers: z.record(z.string(), z.object({ Enabled: z.boolean() }).nullable().catch(null)),
  })
  .transform((webhook): PostmarkWebhook => ({
    id: webhook.ID,
    url: webhook.Url,
    username: webhook.HttpAuth?.Username ?? null,
    password: webhook.HttpAuth?.Password ?? null,
    missingTriggers: Object.keys(TRIGGERS).filter((name) => !webhook.Triggers[name]?.Enabled),
  }));

const listShape = z.object({ Webhooks: z.array(webhookShape) });

export async function listWebhooks(
  connection: Connection,
  stream: Stream,
): Promise<PostmarkWebhook[]> {
  const messageStream = connection.streams[stream];
  const purpose = `list the webhooks of the stream "${messageStream}"`;
  const answer = await callApi(connection, purpose, listShape, (client) =>
    client.getWebhooks({ messageStream }),
  );
  return answer.Webhooks;
}

/** Postmark calls the URL before it saves, so the password must already be accepted there. */
export async function registerWebhook(
  connection: Connection,
  stream: Stream,
  { url, password }: WebhookTarget,
): Promise<PostmarkWebhook> {
  const existing = (await listWebhooks(connection, stream)).find((webhook) => webhook.url === url);
  const MessageStream = connection.streams[stream];
  const settings = {
    Url: url,
    HttpAuth: { Username: POSTMARK_WEBHOOK_USER, Password: password },
    Triggers: TRIGGERS,
  };
  const purpose = `register the webhook on the stream "${MessageStream}"`;
  return callApi(connection, purpose, webhookShape, (client) =>
    existing
      ? client.editWebhook(existing.id, settings)
      : client.createWebhook({ ...settings, MessageStream }),
  );
}
