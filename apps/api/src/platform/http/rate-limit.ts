import { RateLimiterPostgres, RateLimiterRes } from "rate-limiter-flexible";
import { InputError } from "../input/input-error.ts";
import { sign } from "../security/signatures.ts";
import type { Services } from "../services.ts";

export interface RateLimit {
  name: string;
  max: number;
  perSeconds: number;
  /** What the caller is told once it is used up. */
  message: string;
}

export class RateLimited extends InputError {
  readonly retryAfterSeconds: number;

  constructor(message: string, retryAfterSeconds: number) {
    super([{ code: "RATE_LIMITED", field: null, message }]);
    this.retryAfterSeconds = retryAfterSeconds;
  }
}

/** Counts one use under `key`, across all processes, and refuses when there are none left. */
export async function consumeLimit(
  services: Services,
  limit: RateLimit,
  key: string,
): Promise<void> {
  try {
    await limiter(services, limit).consume(storedKey(services, key));
  } catch (error) {
    if (!(error instanceof RateLimiterRes)) throw error;
    throw new RateLimited(limit.message, Math.max(1, Math.ceil(error.msBeforeNext / 1000)));
  }
}

/** Gives back one use, for limits that are meant to count failures only. */
export async function refundLimit(
  services: Services,
  limit: RateLimit,
  key: string,
): Promise<void> {
  await limiter(services, limit).reward(storedKey(services, key));
}

export async function deleteExpiredLimits({ db }: Services): Promise<void> {
  // The library uses the system clock, so this must too.
  await db.rateLimit.deleteMany({ where: { expire: { lt: Date.now() } } });
}

function limiter({ pool }: Services, limit: RateLimit): RateLimiterPostgres {
  return new RateLimiterPostgres({
    storeClient: pool,
    storeType: "pool",
    tableName: "RateLimit",
    tableCreated: true,
    clearExpiredByTimeout: false,
    keyPrefix: limit.name,
    points: limit.max,
    duration: limit.perSeconds,
  });
}

// Keys hold email and IP addresses, so only their HMAC is stored.
function storedKey({ config }: Services, key: string): string {
  return sign(config.secret, "rate-limit", key).toString("base64url");
}
