import type { Context, MiddlewareHandler } from "hono";
import { bodyLimit } from "hono/body-limit";

const MAX_MB = 2;
/** Room for an email's attachments, in base64. */
const MAX_WITH_KEY_MB = 12;

/** Node allows a request five minutes, too little for a large import on a slow connection. */
export const REQUEST_TIME_LIMIT = { requestTimeout: 3_600_000 };

/** Only a caller with a working key can make the server read a large body. */
export function limitRequestSize(
  authenticate: (request: Request) => Promise<unknown>,
): MiddlewareHandler {
  const [small, large] = [limitTo(MAX_MB), limitTo(MAX_WITH_KEY_MB)];
  async function mayBeLarge({ req }: Context): Promise<boolean> {
    const isSmall = Number(req.header("content-length") ?? Infinity) <= MAX_MB * 1024 * 1024;
    if (isSmall || req.method !== "POST" || req.path !== "/graphql" || !req.header("authorization"))
      return false;
    return Boolean(await authenticate(req.raw));
  }
  return async (context, next) => ((await mayBeLarge(context)) ? large : small)(context, next);
}

export function limitTo(megabytes: number): MiddlewareHandler {
  const errors = [{ message: `The request is larger than ${megabytes} MB.` }];
  const maxSize = megabytes * 1024 * 1024;
  const limit = bodyLimit({
    maxSize,
    onError: (context) => context.json({ errors }, 413, { Connection: "close" }),
  });
  // Hono opens the body as a stream even to read its length, which slows every small request. Node
  // enforces the stated Content-Length.
  return (context, next) =>
    Number(context.req.header("content-length") ?? Infinity) <= maxSize
      ? next()
      : limit(context, next);
}
