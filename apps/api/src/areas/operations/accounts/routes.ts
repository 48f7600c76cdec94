import { setCookie } from "hono/cookie";
import { z } from "zod";
import { DAY } from "../../../platform/clock.ts";
import { RateLimited } from "../../../platform/http/rate-limit.ts";
import { createRoutes, statusOf, type Routes } from "../../../platform/http/routes.ts";
import { InputError, refusal } from "../../../platform/input/input-error.ts";
import { emailAddress, parseInput } from "../../../platform/input/parse-input.ts";
import type { Services } from "../../../platform/services.ts";
import { acceptInvitation, describeInvitation } from "./accept-invitation.ts";
import {
  DEVICE_COOKIE,
  jsonBody,
  requireSession,
  visitorOf,
  type Context,
} from "./auth-request.ts";
import { isFromAdmin } from "./authenticate.ts";
import { limitGuesses, newDeviceToken } from "./limit-guesses.ts";
import { ownAccountRoutes } from "./own-account-routes.ts";
import { changePassword, requestPasswordReset, resetPassword } from "./passwords.ts";
import type { Credentials, NewSession, Sessions } from "./sessions.ts";
import { claimInstallation, needsSetup } from "./setup-link.ts";
import { passSecondFactor } from "./two-factor-codes.ts";

const credentialsInput = z.object({ email: emailAddress, password: z.string().min(1).max(128) });

/** Everything that starts or ends a session, or comes before one. The rest is in GraphQL. */
export function accountRoutes(services: Services, sessions: Sessions): Routes {
  const routes = createRoutes();
  const { config } = services;
  const userIdOf = async (context: Context) =>
    (await sessions.current(context.req.raw.headers))?.userId ?? null;

  function openSession(context: Context, credentials: Credentials): Promise<NewSession> {
    const userAgent = context.req.header("user-agent")?.slice(0, 500);
    return sessions.signIn(credentials, { ipAddress: context.var.ip, userAgent });
  }

  /** Asks for no code, so it is only for a new account or someone who has already given one. */
  async function startSession(context: Context, credentials: Credentials): Promise<void> {
    handOver(context, await openSession(context, credentials), credentials.email);
  }

  function handOver(context: Context, session: NewSession, email: string): void {
    addCookies(context, session.cookies);
    setCookie(context, DEVICE_COOKIE, newDeviceToken(config, email), {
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
    const input = await jsonBody(context);
    const credentials = parseInput(credentialsInput, input);
    const session = await limitGuesses(services, credentials.email, visitorOf(context), () =>
      openSession(context, credentials),
    );
    try {
      await passSecondFactor(services, session.userId, input);
    } catch (error) {
      await services.db.session.deleteMany({ where: { id: session.id } });
      throw error;
    }
    handOver(context, session, credentials.email);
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
    const { userId } = await requireSession(sessions, context);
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

  routes.route("/", ownAccountRoutes(services, sessions));

  return routes;
}

function addCookies(context: Context, cookies: string[]): void {
  for (const cookie of cookies) context.header("Set-Cookie", cookie, { append: true });
}
