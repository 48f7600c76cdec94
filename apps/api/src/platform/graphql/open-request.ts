import type { MiddlewareHandler } from "hono";
import type { HttpEnvironment } from "../http/routes.ts";

export function endOfRequest({ outgoing, closing }: HttpEnvironment["Bindings"]): AbortSignal {
  if (closing.aborted || outgoing.closed) return AbortSignal.abort();
  const ended = new AbortController();
  const end = (): void => ended.abort();
  outgoing.once("close", end);
  closing.addEventListener("abort", end, { signal: ended.signal });
  return ended.signal;
}

/** nginx holds a response back until its buffer is full, unless it is told not to. */
export const keepUnbuffered: MiddlewareHandler = async (context, next) => {
  await next();
  if (context.res.headers.get("content-type")?.startsWith("text/event-stream"))
    context.header("X-Accel-Buffering", "no");
};
