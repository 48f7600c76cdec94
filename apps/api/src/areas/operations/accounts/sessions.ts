import { prismaAdapter } from "better-auth/adapters/prisma";
import { isAPIError } from "better-auth/api";
import { betterAuth } from "better-auth/minimal";
import { DAY } from "../../../platform/clock.ts";
import { refusal } from "../../../platform/input/input-error.ts";
import { sign } from "../../../platform/security/signatures.ts";
import type { Services } from "../../../platform/services.ts";

export interface Credentials {
  email: string;
  password: string;
}

export interface CurrentSession {
  id: string;
  userId: string;
}

/** Of no use to anyone until its `Set-Cookie` values are sent. */
export interface NewSession extends CurrentSession {
  cookies: string[];
}

export interface Sessions {
  /** Checks the password only. */
  signIn(
    credentials: Credentials,
    browser: { ipAddress: string | null; userAgent: string | undefined },
  ): Promise<NewSession>;
  /** Gives the `Set-Cookie` values for the response. */
  signOut(headers: Headers): Promise<string[]>;
  current(headers: Headers): Promise<CurrentSession | null>;
}

/** better-auth keeps passwords and sessions. Its routes are not mounted: ours are the stable ones. */
export function createSessions(services: Services): Sessions {
  const { config, db, log } = services;
  const { api } = betterAuth({
    baseURL: config.adminUrl,
    secret: sign(config.secret, "sessions", "").toString("hex"),
    database: prismaAdapter(db, { provider: "postgresql" }),
    emailAndPassword: { enabled: true, disableSignUp: true },
    session: { expiresIn: 30 * DAY, disableSessionRefresh: true },
    advanced: { cookiePrefix: "dripline", database: { generateId: false } },
    telemetry: { enabled: false },
    logger: { level: "error", log: (_level, message) => log.error(message) },
  });

  return {
    async signIn(body, browser) {
      try {
        const { headers, response } = await api.signInEmail({ body, returnHeaders: true });
        const [session] = await db.session.updateManyAndReturn({
          where: { token: response.token },
          data: browser,
        });
        if (!session) throw refusal("NOT_ALLOWED", null, "You were signed out. Try again.");
        return { id: session.id, userId: session.userId, cookies: headers.getSetCookie() };
      } catch (error) {
        if (!isAPIError(error) || error.statusCode >= 500) throw error;
        throw refusal("INVALID", "password", "That email address and password do not match.");
      }
    },
    async signOut(headers) {
      return (await api.signOut({ headers, returnHeaders: true })).headers.getSetCookie();
    },
    async current(headers) {
      const found = headers.has("cookie") ? await api.getSession({ headers }) : null;
      return found && { id: found.session.id, userId: found.user.id };
    },
  };
}
