import { createRoutes, type Routes } from "../../../platform/http/routes.ts";
import type { Services } from "../../../platform/services.ts";
import { jsonBody, requireSession, visitorOf } from "./auth-request.ts";
import { endOtherSessions, endSession, listSessions } from "./own-sessions.ts";
import type { Sessions } from "./sessions.ts";
import {
  beginTwoFactor,
  confirmTwoFactor,
  replaceRecoveryCodes,
  turnOffTwoFactor,
} from "./two-factor.ts";

/**
 * A person's second factor and sessions. They belong to no workspace, and must stay within reach
 * while one refuses the person, so they are not in GraphQL.
 */
export function ownAccountRoutes(services: Services, sessions: Sessions): Routes {
  const routes = createRoutes();

  routes.post("/auth/account", async (context) => {
    const session = await requireSession(sessions, context);
    const { userId } = session;
    const factor = await services.db.twoFactor.findFirst({ where: { userId, isOn: true } });
    return context.json({
      twoFactor: factor && { recoveryCodesLeft: factor.recoveryHashes.length },
      sessions: await listSessions(services, session),
      workspaces: await services.db.workspace.findMany({
        where: { members: { some: { userId } } },
        select: { id: true, name: true, requiresTwoFactor: true },
        orderBy: { name: "asc" },
      }),
    });
  });

  const withPassword = {
    begin: beginTwoFactor,
    "recovery-codes": replaceRecoveryCodes,
    "turn-off": turnOffTwoFactor,
  };
  for (const [name, change] of Object.entries(withPassword)) {
    routes.post(`/auth/two-factor/${name}`, async (context) => {
      const { userId } = await requireSession(sessions, context);
      const input = await jsonBody(context);
      return context.json((await change(services, userId, input, visitorOf(context))) ?? {});
    });
  }

  routes.post("/auth/two-factor/confirm", async (context) => {
    const session = await requireSession(sessions, context);
    return context.json(await confirmTwoFactor(services, session, await jsonBody(context)));
  });

  routes.post("/auth/end-session", async (context) => {
    const { userId } = await requireSession(sessions, context);
    await endSession(services, userId, await jsonBody(context));
    return context.json({});
  });

  routes.post("/auth/end-other-sessions", async (context) => {
    await endOtherSessions(services, await requireSession(sessions, context));
    return context.json({});
  });

  return routes;
}
