import { betterAuth } from "better-auth/minimal";
import { prismaAdapter } from "better-auth/adapters/prisma";
import { isAPIError } from "better-auth/api";
import { z } from "zod";
import { visitorKey } from "../../platform/client-ip.ts";
import { DAY, MINUTE } from "../../platform/clock.ts";
import { refusal } from "../../platform/input-error.ts";
import { emailAddress, parseInput } from "../../platform/parse-input.ts";
import { refund, spend, type RateLimit } from "../../platform/rate-limit.ts";
import type { Services } from "../../platform/services.ts";
import { sign } from "../../platform/signatures.ts";

export interface Sessions {
  /** Both give the `Set-Cookie` values for the response. */
  signIn(input: unknown, ip: string | null): Promise<string[]>;
  signOut(headers: Headers): Promise<string[]>;
  userIdOf(headers: Headers): Promise<string | null>;
}

const signInInput = z.object({ email: emailAddress, password: z.string().min(1) });

const tooMany = {
  perSeconds: 15 * MINUTE,
  message: "Too many tries. Wait 15 minutes and try again.",
};
const FAILURES_PER_ACCOUNT: RateLimit = { name: "sign-in-account", most: 10, ...tooMany };
const FAILURES_PER_VISITOR: RateLimit = { name: "sign-in-visitor", most: 50, ...tooMany };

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
    async signIn(input, ip) {
      const body = parseInput(signInInput, input);
      await spend(services, FAILURES_PER_VISITOR, visitorKey(ip));
      await spend(services, FAILURES_PER_ACCOUNT, body.email);
      try {
        const { headers } = await api.signInEmail({ body, returnHeaders: true });
        await refund(services, FAILURES_PER_VISITOR, visitorKey(ip));
        await refund(services, FAILURES_PER_ACCOUNT, body.email);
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
