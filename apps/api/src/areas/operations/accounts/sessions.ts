import { prismaAdapter } from "better-auth/adapters/prisma";
import { isAPIError } from "better-auth/api";
import { betterAuth } from "better-auth/minimal";
import { DAY } from "../../../platform/clock.ts";
import { refusal } from "../../../platform/input/input-error.ts";
import type { Services } from "../../../platform/services.ts";
import { authSecrets } from "./auth-secrets.ts";

export interface Credentials {
  email: string;
  password: string;
}

export interface Sessions {
  /** Both give the `Set-Cookie` values for the response. */
  signIn(credentials: Credentials): Promise<string[]>;
  signOut(headers: Headers): Promise<string[]>;
  userIdOf(headers: Headers): Promise<string | null>;
}

/** better-auth keeps passwords and sessions. Its routes are not mounted: ours are the stable ones. */
export function createSessions(services: Services): Sessions {
  const { config, db, log } = services;
  const { api } = betterAuth({
    baseURL: config.adminUrl,
    secrets: authSecrets(config),
    database: prismaAdapter(db, { provider: "postgresql" }),
    emailAndPassword: { enabled: true, disableSignUp: true },
    session: { expiresIn: 30 * DAY, disableSessionRefresh: true },
    advanced: { cookiePrefix: "dripline", database: { generateId: false } },
    telemetry: { enabled: false },
    logger: { level: "error", log: (_level, message) => log.error(message) },
  });

  return {
    async signIn(body) {
      try {
        const { headers } = await api.signInEmail({ body, returnHeaders: true });
        return headers.getSetCookie();
      } catch (error) {
        if (!isAPIError(error) || error.statusCode >= 500) throw error;
        throw refusal("INVALID", "password", "That email address and password do not match.");
      }
    },
    async signOut(headers) {
      return (await api.signOut({ headers, returnHeaders: true })).headers.getSetCookie();
    },
    async userIdOf(headers) {
      return headers.has("cookie") ? ((await api.getSession({ headers }))?.user.id ?? null) : null;
    },
  };
}
