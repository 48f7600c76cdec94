import { randomBytes, randomUUID } from "node:crypto";
import type { Consumer } from "@dripline/db";
import { z } from "zod";
import { MINUTE } from "../../../platform/clock.ts";
import type { Config } from "../../../platform/config/config.ts";
import { refuseInDemo } from "../../../platform/config/demo.ts";
import type { Work } from "../../../platform/database/work.ts";
import { consumeLimit, type RateLimit } from "../../../platform/http/rate-limit.ts";
import { refusal } from "../../../platform/input/input-error.ts";
import { parseInput, webAddress } from "../../../platform/input/parse-input.ts";
import { decrypt, encrypt } from "../../../platform/security/encryption.ts";
import { guardedLookup } from "../../../platform/security/private-hosts.ts";
import type { Services } from "../../../platform/services.ts";
import {
  addConsumer,
  changeConsumer,
  consumerShape,
  getConsumer,
  mergeInput,
  type ConsumerKey,
} from "../consumers/consumers.ts";
import type { Attempt } from "../consumers/settle-dispatches.ts";
import { RETRY_SECONDS, ROUND_SECONDS } from "./dispatch-round.ts";
import { postEvent, SECRET_PREFIX, SECRET_PURPOSE } from "./post-event.ts";

export interface WebhookWithSecret {
  webhook: Consumer;
  secret: string;
}

const webhookShape = consumerShape.extend({ url: webAddress, enabled: z.boolean().default(true) });

const PINGS: RateLimit = {
  name: "webhook-ping",
  max: 30,
  perSeconds: MINUTE,
  message: "That is a lot of tests. Wait a minute and try again.",
};

export async function createWebhook(
  work: Work,
  workspaceId: string,
  input: object,
): Promise<WebhookWithSecret> {
  const { config } = work.services;
  const settings = parseInput(webhookShape, mergeInput(null, input));
  checkAddress(config, settings.url);
  const secret = newSecret();
  const webhook = await addConsumer(
    work,
    { workspaceId, kind: "WEBHOOK" },
    {
      ...settings,
      secret: encrypt(config, SECRET_PURPOSE, secret),
      maxAttempts: RETRY_SECONDS.length + 1,
      ackSeconds: ROUND_SECONDS,
    },
  );
  return { webhook, secret };
}

export function updateWebhook(work: Work, key: ConsumerKey, input: object): Promise<Consumer> {
  work.wake("webhooks.deliver");
  return changeConsumer(work, key, (before) => {
    const settings = parseInput(webhookShape, mergeInput(before, input));
    const hasMoved = settings.url !== before.url;
    if (hasMoved) checkAddress(work.services.config, settings.url);
    const startsAfresh = hasMoved || (settings.enabled && !before.enabled);
    return startsAfresh ? { ...settings, failures: 0, lastError: null, busyUntil: null } : settings;
  });
}

/** The old secret signs too for a day, so the endpoint can be changed over without a gap. */
export async function rotateSecret(work: Work, key: ConsumerKey): Promise<WebhookWithSecret> {
  const { config } = work.services;
  const secret = newSecret();
  const webhook = await changeConsumer(work, key, (before) => ({
    secret: encrypt(config, SECRET_PURPOSE, secret),
    previousSecret: isReadable(config, before.secret) ? before.secret : null,
    rotatedAt: work.now,
  }));
  return { webhook, secret };
}

/** Posts a made-up event once, whatever the webhook's topics, and gives what came of it. */
export async function pingWebhook(services: Services, key: ConsumerKey): Promise<Attempt> {
  const webhook = await getConsumer(services.db, key);
  await consumeLimit(services, PINGS, key.workspaceId);
  const at = services.clock.now().toISOString();
  const outcome = await postEvent(services, webhook, {
    id: `ping-${randomUUID()}`,
    topic: "webhook.ping",
    occurredAt: at,
    workspaceId: key.workspaceId,
    subscriberId: null,
    email: null,
    listId: null,
    messageId: null,
    data: { id: webhook.id, name: webhook.name },
  });
  return { ...outcome, at };
}

function newSecret(): string {
  return `${SECRET_PREFIX}${randomBytes(32).toString("base64")}`;
}

// Rotating is also the fix after the installation's secret has changed.
function isReadable(config: Config, stored: string | null): boolean {
  try {
    return Boolean(decrypt(config, SECRET_PURPOSE, stored ?? ""));
  } catch {
    return false;
  }
}

/** Refuses early what can be checked now. A host name is checked on every connection. */
function checkAddress(config: Config, address: string): void {
  refuseInDemo(config, "webhook");
  const { username, password, hostname } = new URL(address);
  if (username || password)
    throw refusal(
      "INVALID",
      "url",
      "Leave out the user name and password, and check the signature instead.",
    );
  try {
    guardedLookup(config, hostname);
  } catch (error) {
    throw refusal("NOT_ALLOWED", "url", (error as Error).message);
  }
}
