import type { Actor } from "../../platform/graphql/context.ts";
import type { Services } from "../../platform/services.ts";
import { useApiKey } from "./api-keys.ts";
import type { Sessions } from "./sessions.ts";

export type Authenticate = (request: Request) => Promise<Actor | null>;

export function createAuthenticate(services: Services, sessions: Sessions): Authenticate {
  return async (request) => {
    const secret = /^Bearer +(\S+)$/i.exec(request.headers.get("authorization") ?? "")?.[1];
    if (secret) {
      const workspace = await useApiKey(services, secret);
      return (
        workspace && { workspaceId: workspace.id, isOperator: workspace.isOperator, userId: null }
      );
    }

    const userId = isFromAdmin(services, request) && (await sessions.userIdOf(request.headers));
    if (!userId) return null;
    const workspace = await services.db.workspace.findFirst({
      where: { members: { some: { userId } } },
      orderBy: { id: "asc" },
    });
    return workspace && { workspaceId: workspace.id, isOperator: workspace.isOperator, userId };
  };
}

/**
 * Whether a cookie may count. SameSite alone would let in a sibling subdomain or another port, so
 * the browser's own account of where the request came from decides.
 */
export function isFromAdmin({ config }: Services, request: Request): boolean {
  const site = request.headers.get("sec-fetch-site");
  if (site) return site === "same-origin" || site === "none";
  const origin = request.headers.get("origin");
  if (!origin || origin === config.adminUrl) return true;
  // Browsers leave out Sec-Fetch-Site on plain HTTP, as when an install is tried on a home network.
  return URL.canParse(origin) && new URL(origin).host === request.headers.get("host");
}
