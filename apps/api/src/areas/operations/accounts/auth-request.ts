import type { Context as HonoContext } from "hono";
import { getCookie } from "hono/cookie";
import type { HttpEnvironment } from "../../../platform/http/routes.ts";
import { refusal } from "../../../platform/input/input-error.ts";
import type { Visitor } from "./limit-guesses.ts";
import type { CurrentSession, Sessions } from "./sessions.ts";

export type Context = HonoContext<HttpEnvironment, string>;

export const DEVICE_COOKIE = "dripline.device";

export function visitorOf(context: Context): Visitor {
  return { ip: context.var.ip, deviceToken: getCookie(context, DEVICE_COOKIE) };
}

export function jsonBody(context: Context): Promise<unknown> {
  return context.req.json<unknown>().catch(() => {
    throw refusal("INVALID", null, "The request's body must be JSON.");
  });
}

export async function requireSession(
  sessions: Sessions,
  context: Context,
): Promise<CurrentSession> {
  const session = await sessions.current(context.req.raw.headers);
  if (session) return session;
  throw refusal("NOT_ALLOWED", null, "You were signed out. Sign in, then try again.");
}
