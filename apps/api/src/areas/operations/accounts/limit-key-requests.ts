import type { MiddlewareHandler } from "hono";
import { MINUTE } from "../../../platform/clock.ts";
import { consumeLimit, RateLimited } from "../../../platform/http/rate-limit.ts";
import type { Services } from "../../../platform/services.ts";
import { findApiKey, requestLimit } from "./api-keys.ts";
import { bearerSecret } from "./authenticate.ts";

/** Counts each request with a key, on any route, before its body is read. */
export function limitKeyRequests(services: Services): MiddlewareHandler {
  return async (context, next) => {
    const secret = bearerSecret(context.req.raw);
    const key = secret && (await findApiKey(services, secret));
    if (!key) return next();

    const max = requestLimit(services.config, key);
    const message = `This key is past its limit on requests, which is ${max.toLocaleString("en")} a minute.`;
    try {
      await consumeLimit(services, { name: "api-key", max, perSeconds: MINUTE, message }, key.id);
    } catch (error) {
      if (!(error instanceof RateLimited)) throw error;
      const { retryAfterSeconds } = error;
      const extensions = { code: "RATE_LIMITED", retryAfterSeconds };
      return context.json({ errors: [{ message, extensions }] }, 429, {
        "Retry-After": String(retryAfterSeconds),
        "Access-Control-Allow-Origin": "*",
        "Access-Control-Expose-Headers": "Retry-After",
      });
    }
    return next();
  };
}
