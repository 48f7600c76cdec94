import type { Consumer } from "@dripline/db";
import { builder } from "../../../../platform/graphql/builder.ts";
import { workspaceOf } from "../../../../platform/graphql/context.ts";
import {
  CountPayload,
  DeletePayload,
  emptyPayloadType,
  inPayload,
  payloadType,
  toPayload,
} from "../../../../platform/graphql/payload.ts";
import { deleteConsumer, findConsumer } from "../../consumers/consumers.ts";
import {
  AttemptType,
  ConsumerInterface,
  keyOf,
  listConsumers,
} from "../../consumers/graphql/consumer.ts";
import { replayDispatches, type Attempt } from "../../consumers/settle-dispatches.ts";
import { TOPICS_HELP } from "../../events/topic-patterns.ts";
import {
  createWebhook,
  pingWebhook,
  rotateSecret,
  updateWebhook,
  type WebhookWithSecret,
} from "../operations.ts";

const URL_HELP = "Where events are posted.";
const ENABLED_HELP = "While it is off, its events wait. An answer of 410 turns it off.";

const WebhookType = builder.objectRef<Consumer>("Webhook").implement({
  description: "An address of yours that gets events as signed HTTP requests.",
  interfaces: [ConsumerInterface],
  fields: (t) => ({
    url: t.string({ description: URL_HELP, resolve: ({ url }) => url ?? "" }),
    enabled: t.exposeBoolean("enabled", { description: ENABLED_HELP }),
    lastError: t.exposeString("lastError", {
      nullable: true,
      description: "Why it is failing; null if it is not.",
    }),
  }),
});

const WebhookInput = builder.inputType("WebhookInput", {
  description: "A webhook's settings. A new one needs a name and an address.",
  fields: (t) => ({
    name: t.string({ description: "Its name." }),
    url: t.string({ description: URL_HELP }),
    topics: t.stringList({ description: `${TOPICS_HELP} A new one gets all unless given.` }),
    enabled: t.boolean({ description: ENABLED_HELP }),
  }),
});

const WebhookPayload = payloadType(WebhookType);

const SecretPayload = emptyPayloadType<WebhookWithSecret>(
  "WebhookSecretPayload",
  "A webhook and its new secret.",
);
builder.objectFields(SecretPayload, (t) => ({
  webhook: t.field({
    type: WebhookType,
    nullable: true,
    description: "The webhook.",
    resolve: ({ result }) => result?.webhook,
  }),
  secret: t.string({
    nullable: true,
    description: "What signs its requests. It is given only this once.",
    resolve: ({ result }) => result?.secret,
  }),
}));

const PingPayload = emptyPayloadType<Attempt>("WebhookPingPayload", "The outcome of a test.");
builder.objectField(PingPayload, "attempt", (t) =>
  t.expose("result", {
    type: AttemptType,
    nullable: true,
    description: "What the endpoint made of it.",
  }),
);

// A webhook carries the workspace's data out, and outlives the access of whoever added it.
const authScopes = { manage: true };

builder.queryFields((t) => ({
  webhooks: t.field({
    type: [WebhookType],
    description: "All of them, by name. A workspace can have 25.",
    authScopes,
    resolve: (_root, _args, context) => listConsumers(context, "WEBHOOK"),
  }),
  webhook: t.field({
    type: WebhookType,
    nullable: true,
    description: "One webhook.",
    authScopes,
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) =>
      findConsumer(context.services.db, keyOf(context, "WEBHOOK", id)),
  }),
}));

builder.mutationFields((t) => ({
  webhookCreate: t.field({
    type: SecretPayload,
    description: "Adds a webhook, which gets what happens from now on.",
    authScopes,
    args: { input: t.arg({ type: WebhookInput, required: true }) },
    resolve: (_root, { input }, context) =>
      inPayload(context, (work) => createWebhook(work, workspaceOf(context), input)),
  }),
  webhookUpdate: t.field({
    type: WebhookPayload,
    description: "Changes a webhook. What is waiting goes to its new address.",
    authScopes,
    args: {
      id: t.arg.id({ required: true }),
      input: t.arg({ type: WebhookInput, required: true }),
    },
    resolve: (_root, { id, input }, context) =>
      inPayload(context, (work) => updateWebhook(work, keyOf(context, "WEBHOOK", id), input)),
  }),
  webhookRotateSecret: t.field({
    type: SecretPayload,
    description: "Makes a new secret. For 24 hours, requests carry the old one's signature too.",
    authScopes,
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) =>
      inPayload(context, (work) => rotateSecret(work, keyOf(context, "WEBHOOK", id))),
  }),
  webhookPing: t.field({
    type: PingPayload,
    description: "Posts a `webhook.ping` event now, once, and gives the answer.",
    authScopes,
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) =>
      toPayload(pingWebhook(context.services, keyOf(context, "WEBHOOK", id))),
  }),
  webhookReplay: t.field({
    type: CountPayload,
    description: "Posts events again, with all their attempts.",
    authScopes,
    args: {
      id: t.arg.id({ required: true }),
      deliveryIds: t.arg.idList({ description: "Every dead letter unless given." }),
    },
    resolve: (_root, { id, deliveryIds }, context) =>
      inPayload(context, (work) =>
        replayDispatches(work, keyOf(context, "WEBHOOK", id), deliveryIds),
      ),
  }),
  webhookDelete: t.field({
    type: DeletePayload,
    description: "Deletes a webhook, with its log and whatever is waiting for it.",
    authScopes,
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) =>
      inPayload(context, (work) => deleteConsumer(work, keyOf(context, "WEBHOOK", id))),
  }),
}));
