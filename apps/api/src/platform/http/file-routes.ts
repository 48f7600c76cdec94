import type { Context, Handler } from "hono";
import { InputError, refusal } from "../input/input-error.ts";
import {
  can,
  forbiddenMessage,
  type Authenticate,
  type Permission,
} from "../security/permissions.ts";
import { createRoutes, statusOf, type HttpEnvironment, type Routes } from "./routes.ts";

type FileHandler = (context: Context<HttpEnvironment>, workspaceId: string) => Promise<Response>;

/** Routes that carry files. `handle` checks the permission, and formats errors as the API does. */
export function fileRoutes(authenticate: Authenticate): {
  routes: Routes;
  handle: (needed: Permission | Permission[], handler: FileHandler) => Handler<HttpEnvironment>;
} {
  return {
    routes: createRoutes(),
    handle: (needed, handler) => async (context) => {
      const actor = await authenticate(context.req.raw);
      if (!actor) {
        const errors = [
          {
            code: "UNAUTHENTICATED",
            field: null,
            message: "Sign in, or send an API key as a bearer token.",
          },
        ];
        return context.json({ errors }, 401, { "WWW-Authenticate": "Bearer" });
      }
      if (![needed].flat().every((permission) => can(actor, permission))) {
        const errors = [{ code: "FORBIDDEN", field: null, message: forbiddenMessage(actor) }];
        return context.json({ errors }, 403);
      }
      try {
        return await handler(context, actor.workspaceId);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return context.json({ errors: error.userErrors }, statusOf(error));
      }
    },
  };
}

/** Streams the request's body to `store`. `checkSize` can refuse it by its stated length, unread. */
export async function receiveUpload<Stored>(
  { req, env }: Context<HttpEnvironment>,
  checkSize: (bytes: number) => void,
  store: (body: AsyncIterable<Buffer>) => Promise<Stored>,
): Promise<Stored> {
  if (req.header("content-type")?.startsWith("multipart/")) {
    throw refusal("INVALID", null, "Send the file itself as the body, not in a form.");
  }
  checkSize(Number(req.header("content-length") ?? 0));
  try {
    return await store(env.incoming.iterator({ destroyOnReturn: false }));
  } catch (error) {
    if (!env.incoming.errored) throw error;
    throw refusal("INVALID", null, "The upload broke off.");
  }
}

export function parseJson(text: string | undefined, field: string): unknown {
  try {
    return text ? JSON.parse(text) : undefined;
  } catch {
    throw refusal("INVALID", field, "This is not valid JSON.");
  }
}

/**
 * Streams as fast as the client reads. A failure breaks the connection, so that a partial file
 * never looks complete.
 */
export function csvDownload(
  context: Context<HttpEnvironment>,
  fileName: string,
  lines: AsyncGenerator<string>,
): Response {
  const body = new ReadableStream<Uint8Array>({
    // Without a byte-order mark, Excel does not take the file for UTF-8.
    start: (controller) => controller.enqueue(Buffer.from("\uFEFF")),
    async pull(controller) {
      try {
        const next = await lines.next();
        if (next.done) controller.close();
        else controller.enqueue(Buffer.from(next.value));
      } catch (error) {
        context.env.outgoing.destroy();
        throw error;
      }
    },
    cancel: async () => void (await lines.return(undefined)),
  });
  return context.body(body, 200, {
    "Content-Type": "text/csv; charset=utf-8",
    "Content-Disposition": `attachment; filename="${fileName}"`,
  });
}
