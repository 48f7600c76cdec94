import { createHash, randomBytes } from "node:crypto";
import { ApiKeyScope, type ApiKey, type Workspace } from "@dripline/db";
import { z } from "zod";
import { addSeconds, MINUTE } from "../../../platform/clock.ts";
import type { Config } from "../../../platform/config/config.ts";
import { scoped } from "../../../platform/database/ids.ts";
import { found, refusal } from "../../../platform/input/input-error.ts";
import { line, parseInput } from "../../../platform/input/parse-input.ts";
import type { Services } from "../../../platform/services.ts";

export interface NewApiKey {
  apiKey: ApiKey;
  secret: string;
}

const ALL_SCOPES = Object.values(ApiKeyScope);

const apiKeyInput = z.object({
  name: line(100),
  scopes: z
    .array(z.enum(ApiKeyScope))
    .min(1)
    .nullish()
    .transform((given) =>
      ALL_SCOPES.filter((scope) => !given || given.includes("MANAGE") || given.includes(scope)),
    ),
  requestsPerMinute: z.int().min(1).max(1e9).nullish(),
});

/** `makerId` is the key that asks, if a key does. Only one with every scope may. */
export async function createApiKey(
  services: Services,
  workspaceId: string,
  input: unknown,
  makerId: string | null = null,
): Promise<NewApiKey> {
  const { db, clock, config } = services;
  const { name, scopes, requestsPerMinute } = parseInput(apiKeyInput, input);
  const maker = makerId ? await db.apiKey.findUnique({ where: { id: makerId } }) : null;
  const max = requestLimit(config, maker);
  if (requestsPerMinute && requestsPerMinute > max) {
    const whose = maker?.requestsPerMinute
      ? "of the key that you are using"
      : "of this installation";
    throw refusal(
      "INVALID",
      "requestsPerMinute",
      `Enter ${max.toLocaleString("en")} or less, which is the limit ${whose}.`,
    );
  }
  const secret = `dl_${randomBytes(24).toString("hex")}`;
  const apiKey = await db.apiKey.create({
    data: {
      workspaceId,
      name,
      prefix: secret.slice(0, 9),
      secretHash: hash(secret),
      scopes,
      requestsPerMinute: requestsPerMinute ?? maker?.requestsPerMinute,
      createdAt: clock.now(),
    },
  });
  return { apiKey, secret };
}

export async function revokeApiKey(
  { db, clock }: Services,
  workspaceId: string,
  id: string,
): Promise<ApiKey> {
  const key = found(await db.apiKey.findFirst({ where: scoped(workspaceId, id) }), "API key");
  return db.apiKey.update({
    where: { id: key.id },
    data: { revokedAt: key.revokedAt ?? clock.now() },
  });
}

export function requestLimit(config: Config, key: ApiKey | null): number {
  return Math.min(key?.requestsPerMinute ?? Infinity, config.keyRequestsPerMinute);
}

export function findApiKey({ db }: Services, secret: string): Promise<ApiKey | null> {
  return db.apiKey.findFirst({ where: { secretHash: hash(secret), revokedAt: null } });
}

/** The key that has this secret, if it still works. */
export async function useApiKey(
  { db, clock }: Services,
  secret: string,
): Promise<(ApiKey & { workspace: Workspace }) | null> {
  const key = await db.apiKey.findFirst({
    where: { secretHash: hash(secret), revokedAt: null },
    include: { workspace: true },
  });
  if (!key) return null;
  const now = clock.now();
  if (!key.lastUsedAt || addSeconds(key.lastUsedAt, MINUTE) < now) {
    await db.apiKey.update({ where: { id: key.id }, data: { lastUsedAt: now } });
  }
  return key;
}

// A key is 192 random bits, so a fast hash is as safe as a slow one.
function hash(secret: string): string {
  return createHash("sha256").update(secret).digest("hex");
}
