import { z } from "zod";
import { refusal, success } from "./server-state.ts";
import type { Answer, ServerState, StoredWebhook } from "./server-state.ts";
import type { WebhookPayload } from "./webhook-payloads.ts";

const LOOPBACK_HOSTS = ["127.0.0.1", "localhost", "[::1]"];

const settingsShape = z
  .object({
    Url: z.url(),
    MessageStream: z.string(),
    HttpAuth: z.object({ Username: z.string(), Password: z.string() }),
    Triggers: z.record(z.string(), z.looseObject({ Enabled: z.boolean() })),
  })
  .partial();

export function listWebhooks(state: ServerState, query: Record<string, string>): Answer {
  const stream = query.messagestream;
  return success({
    Webhooks: state.webhooks.filter((webhook) => !stream || webhook.MessageStream === stream),
  });
}

/** Creates a webhook, or edits the one with this id. Nothing is saved unless every probe gets a 200. */
export async function saveWebhook(state: ServerState, body: unknown, id?: number): Promise<Answer> {
  const existing = state.webhooks.find((webhook) => webhook.ID === id);
  if (id !== undefined && !existing) return refusal(1352, "The webhook was not found.");
  const settings = settingsShape.safeParse(body).data;
  const Url = settings?.Url ?? existing?.Url;
  if (!settings || !Url) return refusal(403, "Invalid request field(s).");

  const MessageStream = settings.MessageStream ?? existing?.MessageStream ?? "outbound";
  const stream = state.streams.get(MessageStream);
  if (!stream) return refusal(1226, "The message stream was not found.");
  if (stream.type === "Inbound") return refusal(1351, "An inbound stream takes no webhooks.");
  if (existing && existing.MessageStream !== MessageStream) {
    return refusal(1357, "A webhook cannot move to another stream.");
  }
  const siblings = state.webhooks.filter((webhook) => webhook.MessageStream === MessageStream);
  if (!existing && siblings.length >= 10) return refusal(1359, "The stream has too many webhooks.");

  const HttpAuth = settings.HttpAuth ?? existing?.HttpAuth;
  const Triggers = { ...existing?.Triggers, ...settings.Triggers };
  const webhook = { Url, MessageStream, HttpAuth, Triggers };
  for (const [RecordType, { Enabled }] of Object.entries(Triggers)) {
    if (Enabled && (await post(webhook, { RecordType, MessageStream })) !== 200) {
      return refusal(1364, `The webhook URL did not answer a ${RecordType} test with 200.`);
    }
  }
  if (existing) return success(Object.assign(existing, webhook));
  const created = { ID: state.webhooks.length + 1, ...webhook };
  state.webhooks.push(created);
  return success(created);
}

export function postToWebhooks(state: ServerState, payload: WebhookPayload): Promise<number[]> {
  const listening = state.webhooks.filter(
    (webhook) =>
      webhook.MessageStream === payload.MessageStream &&
      webhook.Triggers[payload.RecordType]?.Enabled,
  );
  return Promise.all(listening.map((webhook) => post(webhook, payload)));
}

/** The status, or 0 without an answer. Only this machine is ever called. */
async function post(webhook: Omit<StoredWebhook, "ID">, payload: WebhookPayload): Promise<number> {
  if (!LOOPBACK_HOSTS.includes(new URL(webhook.Url).hostname)) return 0;
  const headers = new Headers({ "Content-Type": "application/json" });
  if (webhook.HttpAuth) {
    const { Username, Password } = webhook.HttpAuth;
    const credentials = Buffer.from(`${Username}:${Password}`).toString("base64");
    headers.set("Authorization", `Basic ${credentials}`);
  }
  try {
    const response = await fetch(webhook.Url, {
      method: "POST",
      headers,
      body: JSON.stringify(payload),
      redirect: "manual",
      signal: AbortSignal.timeout(10_000),
    });
    await response.arrayBuffer();
    return response.status;
  } catch {
    return 0;
  }
}
