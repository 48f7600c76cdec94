import { createHash, randomBytes } from "node:crypto";
import type { ApiKey, Workspace } from "@dripline/db";
import { z } from "zod";
import { addSeconds, MINUTE } from "../../platform/clock.ts";
import { scoped } from "../../platform/ids.ts";
import { found } from "../../platform/input-error.ts";
import { line, parseInput } from "../../platform/parse-input.ts";
import type { Services } from "../../platform/services.ts";

export interface NewApiKey {
  apiKey: ApiKey;
  secret: string;
}

const apiKeyInput = z.object({ name: line(100) });

export async function createApiKey(
  { db, clock }: Services,
  workspaceId: string,
  input: unknown,
): Promise<NewApiKey> {
  const { name } = parseInput(apiKeyInput, input);
  const secret = `dl_${randomBytes(24).toString("hex")}`;
  const apiKey = await db.apiKey.create({
    data: {
      workspaceId,
      name,
      prefix: secret.slice(0, 9),
      secretHash: hash(secret),
      scopes: ["READ", "WRITE", "SEND", "MANAGE"],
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

/** The workspace that a secret opens, if any. */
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
