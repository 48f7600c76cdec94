import type { Context as HonoContext } from "hono";
import { getCookie, setCookie } from "hono/cookie";
import { z } from "zod";
import { DAY } from "../../../platform/clock.ts";
import { RateLimited } from "../../../platform/http/rate-limit.ts";
import {
  createRoutes,
  statusOf,
  type HttpEnvironment,
  type Routes,
} from "../../../platform/http/routes.ts";
import { InputError, refusal } from "../../../platform/input/input-error.ts";
import { emailAddress, parseInput } from "../../../platform/input/parse-input.ts";
import type { Services } from "../../../platform/services.ts";
import { acceptInvitation, describeInvitation } from "./accept-invitation.ts";
import { isFromAdmin } from "./authenticate.ts";
import { limitGuesses, newDeviceToken, type Visitor } from "./limit-guesses.ts";
import { changePassword, requestPasswordReset, resetPassword } from "./passwords.ts";
import type { Credentials, Sessions } from "./sessions.ts";
import { claimInstallation, needsSetup } from "./setup-link.ts";

type Context = HonoContext<HttpEnvironment, string>;

const DEVICE_COOKIE = "dripline.device";

const credentialsInput = z.object({ email: emailAddress, password: z.string().min(1).max(128) });

/** Everything that starts or ends a session, or comes before one. The rest is in GraphQL. */
export function accountRoutes(services: Services, sessions: Sessions): Routes {
  const routes = createRoutes();
  const { config } = services;
  const userIdOf = (context: Context) => sessions.userIdOf(context.req.raw.headers);

  async function startSession(context: Context, credentials: Credentials): Promise<void> {
    addCookies(context, await sessions.signIn(credentials));
    setCookie(context, DEVICE_COOKIE, newDeviceToken(config, credentials.email), {
      path: "/auth",
      maxAge: 365 * DAY,
      httpOnly: true,
      sameSite: "Strict",
      secure: config.adminUrl.startsWith("https:"),
    });
  }

  routes.onError((error, context) => {
    if (!(error instanceof InputError)) throw error;
    if (error instanceof RateLimited)
      context.header("Retry-After", String(error.retryAfterSeconds));
    return context.json({ userErrors: error.userErrors }, statusOf(error));
  });

  routes.post("/auth/*", async (context, next) => {
    if (!isFromAdmin(services, context.req.raw)) {
      throw refusal("NOT_ALLOWED", null, "This request did not come from the admin.");
    }
    await next();
  });

  routes.get("/auth/status", async (context) =>
    context.json({ needsSetup: await needsSetup(services), isDemo: config.isDemo }),
  );

  routes.get("/auth/session", async (context) => {
    const userId = await userIdOf(context);
    const workspaceCount = userId
      ? await services.db.workspaceMember.count({ where: { userId } })
      : 0;
    return context.json({ signedIn: userId !== null, workspaceCount });
  });

  routes.post("/auth/setup", async (context) => {
    const input = await jsonBody(context);
    await claimInstallation(services, input);
    await startSession(context, parseInput(credentialsInput, input));
    return context.json({});
  });

  routes.post("/auth/sign-in", async (context) => {
    const credentials = parseInput(credentialsInput, await jsonBody(context));
    await limitGuesses(services, credentials.email, visitorOf(context), () =>
      startSession(context, credentials),
    );
    return context.json({});
  });

  routes.post("/auth/sign-out", async (context) => {
    addCookies(context, await sessions.signOut(context.req.raw.headers));
    return context.json({});
  });

  routes.post("/auth/forgot-password", async (context) => {
    await requestPasswordReset(services, await jsonBody(context), context.var.ip);
    return context.json({});
  });

  routes.post("/auth/reset-password", async (context) => {
    await startSession(context, await resetPassword(services, await jsonBody(context)));
    return context.json({});
  });

  routes.post("/auth/change-password", async (context) => {
    const userId = await userIdOf(context);
    if (!userId)
      throw refusal("NOT_ALLOWED", null, "You were signed out. Sign in, then try again.");
    const input = await jsonBody(context);
    await startSession(context, await changePassword(services, userId, input, visitorOf(context)));
    return context.json({});
  });

  routes.post("/auth/invitation", async (context) =>
    context.json(
      await describeInvitation(services, await jsonBody(context), await userIdOf(context)),
    ),
  );

  routes.post("/auth/accept-invitation", async (context) => {
    const input = await jsonBody(context);
    const { workspaceId, credentials } = await acceptInvitation(
      services,
      input,
      await userIdOf(context),
    );
    if (credentials) await startSession(context, credentials);
    return context.json({ workspaceId });
  });

  return routes;
}

function visitorOf(context: Context): Visitor {
  return { ip: context.var.ip, deviceToken: getCookie(context, DEVICE_COOKIE) };
}

function jsonBody(context: Context): Promise<unknown> {
  return context.req.json<unknown>().catch(() => {
    throw refusal("INVALID", null, "The request's body must be JSON.");
  });
}

function addCookies(context: Context, cookies: string[]): void {
  for (const cookie of cookies) context.header("Set-Cookie", cookie, { append: true });
}
