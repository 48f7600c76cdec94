import type { ApiKeyScope, Role } from "@dripline/db";
import { asId } from "../../../platform/database/ids.ts";
import type { Actor, Authenticate, Permission } from "../../../platform/security/permissions.ts";
import type { Services } from "../../../platform/services.ts";
import { useApiKey } from "./api-keys.ts";
import type { Sessions } from "./sessions.ts";

const ROLE_PERMISSIONS: Record<Role, Permission[]> = {
  OWNER: ["read", "write", "send", "manage"],
  EDITOR: ["read", "write", "send"],
  VIEWER: ["read"],
};

const SCOPE_PERMISSION: Record<ApiKeyScope, Permission> = {
  READ: "read",
  WRITE: "write",
  SEND: "send",
  MANAGE: "manage",
};

export function createAuthenticate(services: Services, sessions: Sessions): Authenticate {
  return async (request) => {
    const secret = bearerSecret(request);
    if (secret) return keyActor(services, secret);
    const session = isFromAdmin(services, request) && (await sessions.current(request.headers));
    return session ? personActor(services, session.userId, request) : null;
  };
}

export function bearerSecret(request: Request): string | undefined {
  return /^Bearer +(\S+)$/i.exec(request.headers.get("authorization") ?? "")?.[1];
}

export async function keyActor(services: Services, secret: string): Promise<Actor | null> {
  const key = await useApiKey(services, secret);
  if (!key) return null;
  return {
    workspaceId: key.workspaceId,
    isOperator: key.workspace.isOperator,
    userId: null,
    apiKeyId: key.id,
    permissions: key.scopes.map((scope) => SCOPE_PERMISSION[scope]),
  };
}

/**
 * Each request names its workspace, and the session holds none, so switching in one tab cannot
 * redirect another tab's changes. Links and event streams, which have no headers, use the query.
 */
async function personActor(
  { db }: Services,
  userId: string,
  request: Request,
): Promise<Actor | null> {
  const named =
    request.headers.get("dripline-workspace") ?? new URL(request.url).searchParams.get("workspace");
  const member = await db.workspaceMember.findFirst({
    where: { userId, workspaceId: named ? asId(named) : undefined },
    include: { workspace: true },
    orderBy: [{ createdAt: "asc" }, { workspaceId: "asc" }],
  });
  if (!member) return null;
  const needsTwoFactor =
    member.workspace.requiresTwoFactor &&
    (await db.twoFactor.count({ where: { userId, isOn: true } })) === 0;
  return {
    workspaceId: member.workspaceId,
    isOperator: member.workspace.isOperator,
    userId,
    apiKeyId: null,
    permissions: needsTwoFactor ? [] : ROLE_PERMISSIONS[member.role],
    needsTwoFactor,
  };
}

/**
 * Whether the session cookie may be used (CSRF). SameSite alone would let in a sibling subdomain or
 * another port, so the browser's Sec-Fetch-Site or Origin header decides.
 */
export function isFromAdmin({ config }: Services, request: Request): boolean {
  const site = request.headers.get("sec-fetch-site");
  if (site) return site === "same-origin" || site === "none";
  const origin = request.headers.get("origin");
  if (!origin || origin === config.adminUrl) return true;
  // Browsers leave out Sec-Fetch-Site on plain HTTP, as when an install is tried on a home network.
  return URL.canParse(origin) && new URL(origin).host === request.headers.get("host");
}
