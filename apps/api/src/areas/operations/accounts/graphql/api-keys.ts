import { ApiKeyScope } from "@dripline/db";
import { builder } from "../../../../platform/graphql/builder.ts";
import {
  connectionType,
  pageArguments,
  pageCost,
} from "../../../../platform/graphql/connection.ts";
import { workspaceOf } from "../../../../platform/graphql/context.ts";
import { emptyPayloadType, payloadType, toPayload } from "../../../../platform/graphql/payload.ts";
import { tableConnection } from "../../../../platform/graphql/table-connection.ts";
import { createApiKey, requestLimit, revokeApiKey, type NewApiKey } from "../api-keys.ts";

const ApiKeyScopeType = builder.enumType(ApiKeyScope, {
  name: "ApiKeyScope",
  description: "What a key may do. `MANAGE` is full access, and brings the other three with it.",
});

const ApiKeyType = builder.prismaObject("ApiKey", {
  description: "A bearer key for programs. Only a hash of its secret is stored.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Its id." }),
    name: t.exposeString("name", { description: "What it is for." }),
    prefix: t.exposeString("prefix", { description: "The first characters of its secret." }),
    scopes: t.expose("scopes", { type: [ApiKeyScopeType], description: "What it may do." }),
    requestsPerMinute: t.int({
      description: "Its rate limit.",
      resolve: (key, _args, { services }) => requestLimit(services.config, key),
    }),
    createdAt: t.expose("createdAt", { type: "DateTime", description: "When it was made." }),
    lastUsedAt: t.expose("lastUsedAt", {
      type: "DateTime",
      nullable: true,
      description: "Its last use, to the minute.",
    }),
    revokedAt: t.expose("revokedAt", {
      type: "DateTime",
      nullable: true,
      description: "When it stopped working.",
    }),
  }),
});

const ApiKeyConnection = connectionType(ApiKeyType);
const ApiKeyPayload = payloadType(ApiKeyType);

const ApiKeyCreatePayload = emptyPayloadType<NewApiKey>("ApiKeyCreatePayload", "A new key.");
builder.objectFields(ApiKeyCreatePayload, (t) => ({
  apiKey: t.field({
    type: ApiKeyType,
    nullable: true,
    description: "The key.",
    resolve: ({ result }) => result?.apiKey,
  }),
  secret: t.string({
    nullable: true,
    description: "The bearer token. It is shown this once.",
    resolve: ({ result }) => result?.secret,
  }),
}));

builder.queryFields((t) => ({
  apiKeys: t.field({
    type: ApiKeyConnection,
    description: "The keys that have not been revoked, newest first.",
    authScopes: { manage: true },
    args: pageArguments(t),
    complexity: pageCost,
    resolve: (_root, args, context) => {
      const where = { workspaceId: workspaceOf(context), revokedAt: null };
      return tableConnection(args, context.services.db.apiKey, where);
    },
  }),
}));

const ApiKeyInput = builder.inputType("ApiKeyInput", {
  description: "A new key's details.",
  fields: (t) => ({
    name: t.string({ required: true, description: "What it is for." }),
    scopes: t.field({
      type: [ApiKeyScopeType],
      description: "What it may do: everything unless given.",
    }),
    requestsPerMinute: t.int({
      description: "A rate limit below the installation's, and no higher than the caller's own.",
    }),
  }),
});

builder.mutationFields((t) => ({
  apiKeyCreate: t.field({
    type: ApiKeyCreatePayload,
    description: "Makes a key for the workspace.",
    authScopes: { manage: true },
    args: { input: t.arg({ type: ApiKeyInput, required: true }) },
    resolve: (_root, { input }, context) =>
      toPayload(
        createApiKey(context.services, workspaceOf(context), input, context.actor?.apiKeyId),
      ),
  }),
  apiKeyRevoke: t.field({
    type: ApiKeyPayload,
    description: "Stops a key from working, at once and for good.",
    authScopes: { manage: true },
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) =>
      toPayload(revokeApiKey(context.services, workspaceOf(context), id)),
  }),
}));
