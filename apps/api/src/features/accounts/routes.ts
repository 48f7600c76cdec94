import type { Context } from "hono";
import { createRoutes, statusOf, type Routes } from "../../platform/http.ts";
import { InputError, refusal } from "../../platform/input-error.ts";
import type { Services } from "../../platform/services.ts";
import { isFromAdmin } from "./authenticate.ts";
import type { Sessions } from "./sessions.ts";
import { claimInstallation, needsSetup } from "./setup-link.ts";

export function accountRoutes(services: Services, sessions: Sessions): Routes {
  const routes = createRoutes();

  routes.onError((error, context) => {
    if (!(error instanceof InputError)) throw error;
    return context.json({ userErrors: error.userErrors }, statusOf(error));
  });

  routes.post("/auth/*", async (context, next) => {
    if (!isFromAdmin(services, context.req.raw)) {
      throw refusal("NOT_ALLOWED", null, "This request did not come from the admin.");
    }
    await next();
  });

  routes.get("/auth/status", async (context) =>
    context.json({ needsSetup: await needsSetup(services) }),
  );

  routes.post("/auth/setup", async (context) => {
    const input = await jsonBody(context);
    await claimInstallation(services, input);
    return withCookies(context, await sessions.signIn(input, context.var.ip));
  });

  routes.post("/auth/sign-in", async (context) =>
    withCookies(context, await sessions.signIn(await jsonBody(context), context.var.ip)),
  );

  routes.post("/auth/sign-out", async (context) =>
    withCookies(context, await sessions.signOut(context.req.raw.headers)),
  );

  return routes;
}

function jsonBody(context: Context): Promise<unknown> {
  return context.req.json<unknown>().catch(() => {
    throw refusal("INVALID", null, "The request's body must be JSON.");
  });
}

function withCookies(context: Context, cookies: string[]): Response {
  for (const cookie of cookies) context.header("Set-Cookie", cookie, { append: true });
  return context.json({});
}
